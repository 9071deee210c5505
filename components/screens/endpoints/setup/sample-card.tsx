import { ChevronRight } from 'lucide-react'
import Link from 'next/link'
import { useState, type ReactNode } from 'react'
import { useSession } from '@/components/api/use-session'
import { SampleButtons } from '@/components/shared/endpoint/samples'
import { deliveriesUrl } from '@/components/shared/filter/list-query'
import { Card, VerdictBadge } from '@/components/ui'
import type { DeliveryView } from '@/lib/contract/delivery'
import type { EndpointView } from '@/lib/contract/endpoint'

const MAX_SHOWN = 4

export function SampleCard({ endpoint }: { endpoint: EndpointView }): ReactNode {
  const [sent, setSent] = useState<DeliveryView[]>([])
  if (!useSession().can('operator')) return null
  return (
    <Card
      title="Try a sample"
      description="Hookproof makes it itself, so it tests neither your secret nor the connection."
    >
      <div className="flex flex-wrap gap-2">
        <SampleButtons
          endpoint={endpoint}
          onSent={(delivery) => setSent((before) => [delivery, ...before].slice(0, MAX_SHOWN))}
        />
      </div>
      <ul
        aria-label="Samples sent"
        aria-live="polite"
        className="divide-y overflow-clip rounded-lg border empty:hidden"
      >
        {sent.map(({ id, verdict }) => (
          <li key={id}>
            <Link
              href={deliveriesUrl({ endpointId: endpoint.id, delivery: id })}
              className="flex items-center gap-3 px-3 py-2 -outline-offset-2 hover:bg-sunken"
            >
              <VerdictBadge verdict={verdict} />
              <span className="grow text-muted">Sample</span>
              <span className="flex shrink-0 items-center font-medium text-accent">
                {verdict === 'valid' || verdict === 'unchecked' ? 'Inspect' : 'See why'}
                <ChevronRight aria-hidden className="size-4" />
              </span>
            </Link>
          </li>
        ))}
      </ul>
    </Card>
  )
}
