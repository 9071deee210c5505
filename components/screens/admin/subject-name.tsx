'use client'

import Link from 'next/link'
import type { ReactNode } from 'react'
import { useEndpoints } from '@/components/api/use-endpoints'

/** An id as a link to what it names, while that exists. */
export function SubjectName({ id }: { id: string }): ReactNode {
  const endpoint = useEndpoints().data?.find((each) => each.id === id || each.slug === id)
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
