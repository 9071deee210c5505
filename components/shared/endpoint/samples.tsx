import { ChevronDown, Send, Unlink } from 'lucide-react'
import type { ReactNode } from 'react'
import { api } from '@/components/api/client'
import { refresh } from '@/components/api/use-api'
import { useProvider } from '@/components/api/use-providers'
import { useSession } from '@/components/api/use-session'
import { openDelivery } from '@/components/shared/filter/use-list-url'
import { Button, Menu, MenuItem, MenuLabel, MenuSeparator } from '@/components/ui'
import { useAction, type Action } from '@/components/ui/use-action'
import { OfferCommand } from '@/components/ui/use-command'
import type { DeliveryView } from '@/lib/contract/delivery'
import type { EndpointView, SampleInput } from '@/lib/contract/endpoint'

interface Props {
  endpoint: EndpointView
  /** By default the sample is opened beside the list. */
  onSent?: (delivery: DeliveryView) => void
}

function useSample({
  endpoint,
  onSent = ({ id }) => openDelivery(id),
}: Props): Action<[Partial<SampleInput>], void> {
  return useAction(
    async (sample) => {
      onSent(await api.post('/endpoints/{id}/samples', { params: { id: endpoint.id }, body: sample }))
      void refresh('/endpoints')
    },
    { toastError: true },
  )
}

// Without a provider nothing is signed, so there is nothing to break.
const isSigned = (endpoint: EndpointView) => endpoint.provider !== 'none'

export function SampleButtons(props: Props): ReactNode {
  const signed = useSample(props)
  const broken = useSample(props)
  if (!useSession().can('operator')) return null
  return (
    <>
      <Button variant="primary" icon={Send} pending={signed.pending} onClick={() => signed.run({})}>
        {isSigned(props.endpoint) ? 'Send a signed sample' : 'Send a sample'}
      </Button>
      {isSigned(props.endpoint) && (
        <Button icon={Unlink} pending={broken.pending} onClick={() => broken.run({ broken: true })}>
          Send a broken sample
        </Button>
      )}
    </>
  )
}

export function SampleMenu({ endpoint }: Props): ReactNode {
  const { run, pending } = useSample({ endpoint })
  const events = useProvider(endpoint.provider)?.sampleEvents ?? []
  if (!useSession().can('operator')) return null
  const trigger = (
    <Button size="sm" icon={Send} pending={pending}>
      <span className="@max-md:sr-only">Sample</span>
      <ChevronDown aria-hidden className="size-3 text-muted @max-md:hidden" />
    </Button>
  )
  return (
    <>
      <Menu trigger={trigger}>
        <MenuLabel>{isSigned(endpoint) ? 'Send a signed sample' : 'Send a sample'}</MenuLabel>
        {events.map((event) => (
          <MenuItem key={event} icon={Send} onSelect={() => run({ event })}>
            {event}
          </MenuItem>
        ))}
        {isSigned(endpoint) && (
          <>
            <MenuSeparator />
            <MenuItem icon={Unlink} onSelect={() => run({ broken: true })}>
              Send a broken sample
            </MenuItem>
          </>
        )}
      </Menu>
      <OfferCommand id="sample" group="List" label="Send a sample" icon={Send} run={() => run({})} />
    </>
  )
}
