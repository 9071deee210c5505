import type { ReactNode } from 'react'
import { useEndpoints } from '@/components/api/use-endpoints'
import { RecentRefusalNotice } from '@/components/features/refusals/recent-refusal-notice'
import { CustomReplyNotice } from '@/components/shared/endpoint/custom-reply-notice'
import type { ListFilter } from '@/components/shared/filter/list-query'

/** What changes the meaning of the list: replies that are not the real ones, and requests that are not in it. */
export function ListNotices({ filter }: { filter: ListFilter }): ReactNode {
  const { data: endpoints = [] } = useEndpoints()
  const inView = endpoints.filter(({ id }) => !filter.endpointId || id === filter.endpointId)
  return (
    <div className="flex max-h-[30%] shrink-0 flex-col gap-1.5 overflow-y-auto border-b p-2 empty:hidden">
      {inView.map((endpoint) => (
        <CustomReplyNotice key={endpoint.id} endpoint={endpoint} />
      ))}
      <RecentRefusalNotice endpointId={filter.endpointId} />
    </div>
  )
}
