import { Radio, SearchX } from 'lucide-react'
import type { ReactNode } from 'react'
import { useEndpoints } from '@/components/api/use-endpoints'
import { SampleButtons } from '@/components/shared/endpoint/samples'
import { clearFilters } from '@/components/shared/filter/filter-chips'
import type { ListFilter } from '@/components/shared/filter/list-query'
import { Button, ButtonLink, CodeBlock, EmptyState } from '@/components/ui'

export function EmptyList({ filter: { endpointId, ...narrowing } }: { filter: ListFilter }): ReactNode {
  const { data: endpoints } = useEndpoints()
  const endpoint = endpointId
    ? endpoints?.find(({ id }) => id === endpointId)
    : endpoints?.length === 1
      ? endpoints[0]
      : undefined

  if (endpointId && endpoints && !endpoint) {
    return (
      <EmptyState
        icon={SearchX}
        title="No such endpoint"
        action={<ButtonLink href="/">Show all deliveries</ButtonLink>}
      >
        It may have been deleted.
      </EmptyState>
    )
  }
  if (Object.keys(narrowing).length > 0) {
    return (
      <EmptyState
        icon={SearchX}
        title="No delivery matches"
        action={<Button onClick={clearFilters}>Clear the filters</Button>}
      >
        One that arrives and matches appears here at once.
      </EmptyState>
    )
  }
  return (
    <EmptyState
      icon={Radio}
      title="Waiting for the first delivery"
      className="max-w-[min(36rem,100%)]!"
      action={
        endpoint ? (
          <SampleButtons endpoint={endpoint} />
        ) : (
          <ButtonLink href="/endpoints">See the endpoints’ URLs</ButtonLink>
        )
      }
    >
      Whatever is sent to {endpoint ? 'this' : 'an endpoint’s'} URL appears here at once.
      {endpoint && (
        <div className="mt-3 text-left">
          <CodeBlock code={endpoint.url} label="the endpoint’s URL" />
        </div>
      )}
    </EmptyState>
  )
}
