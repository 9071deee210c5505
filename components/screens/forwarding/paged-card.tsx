import { useState, type ReactNode } from 'react'
import { withQuery } from '@/components/api/client'
import { useJobResource } from '@/components/api/use-job-resource'
import { Button, Card, Loaded } from '@/components/ui'
import type { Page } from '@/lib/contract/fields'

interface Props<Row> {
  title: string
  path: string
  limit: number
  empty: string
  children: (rows: Row[]) => ReactNode
}

/** A live list, newest first, a page at a time. */
export function PagedCard<Row>({ title, path, limit, empty, children }: Props<Row>): ReactNode {
  const [cursors, setCursors] = useState<string[]>([])
  const page = useJobResource<Page<Row>>(withQuery(path, { limit, cursor: cursors.at(-1) }), true)
  const next = page.data?.nextCursor
  const footer = (next || cursors.length > 0) && (
    <>
      <Button size="sm" disabled={cursors.length === 0} onClick={() => setCursors(cursors.slice(0, -1))}>
        Newer
      </Button>
      <Button
        size="sm"
        disabled={!next}
        onClick={() => next && next !== cursors.at(-1) && setCursors([...cursors, next])}
      >
        Older
      </Button>
    </>
  )
  return (
    <Card flush title={title} footer={footer}>
      <Loaded resource={page}>
        {({ data }) => (data.length > 0 ? children(data) : <p className="p-4 text-muted">{empty}</p>)}
      </Loaded>
    </Card>
  )
}
