'use client'

import Link from 'next/link'
import { ScrollText } from 'lucide-react'
import type { ReactNode } from 'react'
import { useApi } from '@/components/api/use-api'
import { useEndpoints } from '@/components/api/use-endpoints'
import { Card, EmptyState, Loaded, Table, Td, Time } from '@/components/ui'
import { usePager } from '@/components/ui/use-pager'

/** `isEdited: true` reads "edited", and what is false or empty is left out. */
function describeDetail(detail: object | null): string {
  const parts = Object.entries(detail ?? {}).flatMap(([key, value]: [string, unknown]) => {
    const name = key
      .replace(/^is(?=[A-Z])/, '')
      .replace(/(?<=[a-z])[A-Z]/g, ' $&')
      .toLowerCase()
    if (value === true) return name
    if (key === 'signing') return value === 'fresh' ? 're-signed' : 'original signature'
    if (typeof value === 'string' || typeof value === 'number') return `${name}: ${value}`
    if (Array.isArray(value)) return value.length > 0 ? `${name}: ${value.join(', ')}` : []
    return (typeof value === 'object' && describeDetail(value)) || []
  })
  return parts.join(' · ')
}

/** An id as a link to what it names, while that exists. */
function SubjectName({ id }: { id: string }): ReactNode {
  const endpoint = useEndpoints().data?.find((each) => each.id === id || each.slug === id)
  const channel = useApi('/alert-channels', {}).data?.data.find((each) => each.id === id)
  if (channel) return channel.name
  if (endpoint)
    return (
      <Link className="link" href={`/endpoints/${endpoint.id}`}>
        {endpoint.name}
      </Link>
    )
  if (!id.startsWith('dlv_')) return <span className="font-mono text-xs">{id}</span>
  return (
    <Link className="link font-mono text-xs" href={`/?delivery=${encodeURIComponent(id)}`}>
      {id}
    </Link>
  )
}

export function AuditCard(): ReactNode {
  const { cursor, footerFor } = usePager()
  const audit = useApi(
    '/audit',
    { query: { limit: 25, cursor } },
    {
      keepPreviousData: true,
    },
  )

  return (
    <Card flush title="Audit log" footer={footerFor(audit.data)}>
      <Loaded resource={audit}>
        {({ data }) =>
          data.length === 0 ? (
            <EmptyState icon={ScrollText} title="Nothing has been done yet" />
          ) : (
            <Table label="Audit log" columns={['Time', 'Actor', 'Action', 'Subject', 'Details']}>
              {data.map(({ id, at, actorName, action, subject, detail }) => (
                <tr key={id} className="align-top">
                  <Td className="whitespace-nowrap text-muted">
                    <Time value={at} format="short" />
                  </Td>
                  <Td>{actorName}</Td>
                  <Td className="whitespace-nowrap font-medium first-letter:uppercase">
                    {action.replace(/[._]/g, ' ')}
                  </Td>
                  <Td>{subject && <SubjectName id={subject} />}</Td>
                  <Td className="min-w-52 text-muted wrap-anywhere">{describeDetail(detail)}</Td>
                </tr>
              ))}
            </Table>
          )
        }
      </Loaded>
    </Card>
  )
}
