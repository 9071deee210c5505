'use client'

import type { ReactNode } from 'react'
import { useDelivery } from '@/components/api/use-delivery'
import { AppDiagnosis } from './app-diagnosis'
import { RequestFindings } from './request-findings'

/** The findings of a failed delivery and, for any that is signed, those about the user's own code. */
export function DiagnosisPanel({ deliveryId }: { deliveryId: string }): ReactNode {
  const delivery = useDelivery(deliveryId).data
  if (delivery?.id !== deliveryId || delivery.provider === 'none') return null
  const { verdict } = delivery
  const hasPassed = verdict === 'valid' || verdict === 'handshake'
  const isSigned = !['unchecked', 'unsigned', 'handshake'].includes(verdict)
  return (
    <div key={deliveryId} className="flex flex-col gap-2 empty:hidden">
      {!hasPassed && <RequestFindings delivery={delivery} />}
      {isSigned && <AppDiagnosis delivery={delivery} />}
    </div>
  )
}
