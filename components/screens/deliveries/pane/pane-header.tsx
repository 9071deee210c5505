'use client'

import { X } from 'lucide-react'
import Link from 'next/link'
import type { ReactNode } from 'react'
import { useEndpoint } from '@/components/api/use-endpoints'
import { ReplayButton } from '@/components/features/replay/replay-button'
import { ExportMenu } from '@/components/features/transfer/export-menu'
import { MaskButton } from '@/components/shared/body/mask-button'
import { SenderText } from '@/components/shared/body/sender-text'
import { DeliveryMarks } from '@/components/shared/delivery/delivery-marks'
import { PaymentGlance } from '@/components/shared/delivery/payment-glance'
import { IconButton, Time, VerdictBadge } from '@/components/ui'
import type { DeliveryView } from '@/lib/contract/delivery'
import { DeliveryActions } from './delivery-actions'

export function CloseButton({ onClose }: { onClose: () => void }): ReactNode {
  return <IconButton icon={X} label="Close delivery" keys="escape" onClick={onClose} />
}

export function PaneHeader({
  delivery,
  onClose,
}: {
  delivery: DeliveryView
  onClose: () => void
}): ReactNode {
  const endpoint = useEndpoint(delivery.endpointId).data
  return (
    <div className="flex shrink-0 flex-col gap-2 px-4 pt-3 pb-1">
      <div className="relative grid grid-cols-[minmax(0,1fr)_auto] items-center gap-x-3 gap-y-1">
        <h2 className="line-clamp-2 text-base font-semibold wrap-anywhere @max-lg:col-span-full @max-lg:row-start-2">
          <SenderText>{delivery.eventType ?? `${delivery.method} ${delivery.target}`}</SenderText>
        </h2>
        <div className="col-start-2 row-start-1 -mr-1.5 flex items-center gap-1 self-start">
          <DeliveryActions key={delivery.id} delivery={delivery} onDeleted={onClose}>
            <ReplayButton delivery={delivery} />
            <ExportMenu delivery={delivery} />
            <MaskButton />
          </DeliveryActions>
          <CloseButton onClose={onClose} />
        </div>
        <div className="col-span-full flex flex-wrap items-center gap-x-2 gap-y-1 text-muted">
          <VerdictBadge verdict={delivery.verdict} />
          <DeliveryMarks delivery={delivery} />
          <Time value={delivery.receivedAt} format="full" />
          {endpoint && (
            <Link
              href={`/endpoints/${endpoint.id}`}
              className="top-1 left-0 link truncate @max-lg:absolute @max-lg:max-w-[calc(100%-13.5rem)]"
            >
              {endpoint.name}
            </Link>
          )}
        </div>
      </div>
      <PaymentGlance glance={delivery.glance} />
    </div>
  )
}
