'use client'

import { ScanSearch } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { useApi } from '@/components/api/use-api'
import { useProviders } from '@/components/api/use-providers'
import { useSession } from '@/components/api/use-session'
import { Button, Callout } from '@/components/ui'
import type { DeliveryView } from '@/lib/contract/delivery'
import type { ProviderView } from '@/lib/contract/provider'
import { AdoptDialog } from './adopt-dialog'
import { InferDialog } from './infer-dialog'

const LIST = new Intl.ListFormat('en-GB', { type: 'disjunction' })

/** On an endpoint without a provider, says which one the delivery looks like. If none, it offers to infer the scheme. */
export function DetectionBanner({ delivery }: { delivery: DeliveryView }): ReactNode {
  const isAdmin = useSession().can('admin')
  const providers = useProviders().data?.data
  const detection = useApi(
    '/deliveries/{id}/detection',
    delivery.provider === 'none' ? { params: { id: delivery.id } } : null,
  )
  // Kept apart from the detection, which ends as soon as the endpoint has its provider.
  const [offered, setOffered] = useState<[ProviderView, ...ProviderView[]] | null>(null)
  const [isInferring, setInferring] = useState(false)
  const [first, ...others] =
    detection.data?.providers.flatMap((id) => providers?.find((one) => one.id === id) ?? []) ?? []
  return (
    <>
      {first && (
        <Callout
          icon={ScanSearch}
          title={`This looks like ${first.name}`}
          action={
            isAdmin && (
              <Button size="sm" variant="primary" onClick={() => setOffered([first, ...others])}>
                Use {first.name}…
              </Button>
            )
          }
        >
          {others.length > 0 && `It could also be ${LIST.format(others.map(({ name }) => name))}. `}
          {isAdmin
            ? 'Choose the provider to have signatures checked.'
            : 'An admin can choose the provider to have signatures checked.'}
        </Callout>
      )}
      {isAdmin && detection.data?.providers.length === 0 && (
        <Callout
          tone="neutral"
          icon={ScanSearch}
          action={
            <Button size="sm" onClick={() => setInferring(true)}>
              Infer the scheme…
            </Button>
          }
        >
          No provider is recognised. If the sender signs, its secret is enough to find out how.
        </Callout>
      )}
      {isInferring && <InferDialog delivery={delivery} onClose={() => setInferring(false)} />}
      {offered && <AdoptDialog delivery={delivery} candidates={offered} onClose={() => setOffered(null)} />}
    </>
  )
}
