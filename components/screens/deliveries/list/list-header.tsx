import { Settings2 } from 'lucide-react'
import Link from 'next/link'
import type { ReactNode } from 'react'
import { useEndpoints } from '@/components/api/use-endpoints'
import { SampleMenu } from '@/components/shared/endpoint/samples'
import { buttonClass, CopyButton, Tooltip } from '@/components/ui'

interface Props {
  endpointId: string | undefined
  status: ReactNode
  menu: ReactNode
}

export function ListHeader({ endpointId, status, menu }: Props): ReactNode {
  const endpoint = useEndpoints().data?.find(({ id }) => id === endpointId)
  return (
    <div className="flex h-11 shrink-0 items-center gap-1 px-3">
      <h1 className="truncate pr-1 text-base font-semibold">{endpoint?.name ?? 'Deliveries'}</h1>
      {status}
      <span className="grow" />
      {endpoint && (
        <>
          <code className="min-w-0 shrink-100 truncate text-muted @max-3xl:hidden">{endpoint.url}</code>
          <CopyButton text={endpoint.url} label="Copy the endpoint’s URL" />
          <SampleMenu endpoint={endpoint} />
          <Tooltip content="Endpoint status and settings">
            <Link
              href={`/endpoints/${endpoint.id}`}
              aria-label="Endpoint status and settings"
              className={buttonClass({ variant: 'ghost', size: 'sm' }, true)}
            >
              <Settings2 aria-hidden className="size-4" />
            </Link>
          </Tooltip>
        </>
      )}
      {menu}
    </div>
  )
}
