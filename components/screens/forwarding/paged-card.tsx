import type { ReactNode } from 'react'
import type { Result } from '@/app/api/calls'
import { useJobResource } from '@/components/api/use-job-resource'
import { Card, Loaded } from '@/components/ui'
import { usePager } from '@/components/ui/use-pager'

type ListPath = '/forwarding/jobs' | '/bulk-replays'

interface Props<P extends ListPath> {
  title: string
  path: P
  limit: number
  empty: string
  children: (rows: Result<'GET', P>['data']) => ReactNode
}

/** A live list, newest first, a page at a time. */
export function PagedCard<P extends ListPath>({ title, path, limit, empty, children }: Props<P>): ReactNode {
  const { cursor, footerFor } = usePager()
  const page = useJobResource<ListPath>(path, { query: { limit, cursor } }, { keepPreviousData: true })
  return (
    <Card flush title={title} footer={footerFor(page.data)}>
      <Loaded resource={page}>
        {({ data }) => (data.length > 0 ? children(data) : <p className="p-4 text-muted">{empty}</p>)}
      </Loaded>
    </Card>
  )
}
