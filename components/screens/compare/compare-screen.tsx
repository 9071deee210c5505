'use client'

import { ArrowLeftRight } from 'lucide-react'
import { useSearchParams } from 'next/navigation'
import type { ReactNode } from 'react'
import { withQuery } from '@/components/api/client'
import { useDelivery } from '@/components/api/use-delivery'
import { MaskButton } from '@/components/shared/body/mask-button'
import { Button, Page, PageHeader } from '@/components/ui'
import { BodyComparison } from './body-comparison'
import { HeaderComparison } from './header-comparison'
import { SideCard } from './side-card'

export function CompareScreen(): ReactNode {
  const query = useSearchParams()
  const a = query.get('a')
  const b = query.get('b')
  const resourceA = useDelivery(a)
  const resourceB = useDelivery(b)
  const deliveryA = resourceA.data
  const deliveryB = resourceB.data
  const show = (ids: { a: string | null; b: string | null }) =>
    history.pushState(null, '', withQuery('/compare', ids))

  return (
    <Page width="wide">
      <PageHeader
        title="Compare deliveries"
        back={{ href: withQuery('/', { delivery: a }), label: 'Deliveries' }}
        actions={
          <>
            <MaskButton />
            <Button icon={ArrowLeftRight} disabled={!a || !b} onClick={() => show({ a: b, b: a })}>
              Swap
            </Button>
          </>
        }
      />
      <div className="grid gap-4 md:grid-cols-2">
        <SideCard
          side="A"
          id={a}
          resource={resourceA}
          other={resourceB}
          onChoose={(id) => show({ a: id, b })}
        />
        <SideCard
          side="B"
          id={b}
          resource={resourceB}
          other={resourceA}
          onChoose={(id) => show({ a, b: id })}
        />
      </div>
      {deliveryA && deliveryB && (
        <>
          <BodyComparison key={`${deliveryA.id} ${deliveryB.id}`} a={deliveryA} b={deliveryB} />
          <HeaderComparison a={deliveryA} b={deliveryB} />
        </>
      )}
    </Page>
  )
}
