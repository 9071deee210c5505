'use client'

import { ScrollText } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { withQuery } from '@/components/api/client'
import { useApi } from '@/components/api/use-api'
import { Button, Card, EmptyState, Loaded, Table, Td, Time } from '@/components/ui'
import type { AuditView } from '@/lib/contract/access'
import type { Page } from '@/lib/contract/fields'
import { SubjectName } from './subject-name'

const describeDetail = (detail: AuditView['detail']): string =>
  Object.entries(detail ?? {})
    .filter(([, value]) => value !== null)
    .map(([name, value]) => `${name}: ${typeof value === 'string' ? value : JSON.stringify(value)}`)
    .join(', ')

export function AuditCard(): ReactNode {
  const [cursors, setCursors] = useState<string[]>([])
  const audit = useApi<Page<AuditView>>(withQuery('/audit', { limit: 25, cursor: cursors.at(-1) }), {
    keepPreviousData: true,
  })
  const next = audit.data?.nextCursor
  const pager = (
    <>
      <Button size="sm" disabled={cursors.length === 0} onClick={() => setCursors(cursors.slice(0, -1))}>
        Newer
      </Button>
      <Button size="sm" disabled={!next} onClick={() => next && setCursors([...cursors, next])}>
        Older
      </Button>
    </>
  )
  return (
    <Card flush title="Audit log" footer={(next || cursors.length > 0) && pager}>
      <Loaded resource={audit}>
        {({ data }) =>
          data.length === 0 ? (
            <EmptyState icon={ScrollText} title="Nothing has been done yet" />
          ) : (
            <Table label="Audit log" columns={['When', 'Who', 'Did', 'To', 'Detail']}>
              {data.map(({ id, at, actorName, action, subject, detail }) => (
                <tr key={id} className="align-top">
                  <Td className="whitespace-nowrap text-muted">
                    <Time value={at} format="short" />
                  </Td>
                  <Td>{actorName}</Td>
                  <Td className="whitespace-nowrap font-medium">{action.replace(/[._]/g, ' ')}</Td>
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
