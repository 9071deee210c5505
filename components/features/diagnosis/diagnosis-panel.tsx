'use client'

import { useState, type ReactNode } from 'react'
import { api } from '@/components/api/client'
import { refresh } from '@/components/api/use-api'
import { useDelivery } from '@/components/api/use-delivery'
import { Button, Callout, formatCount } from '@/components/ui'
import { useAction } from '@/components/ui/use-action'
import { AppDiagnosis } from './app-diagnosis'
import { RequestFindings } from './request-findings'

/** The change that fixed one delivery usually fixes those that failed before it. */
function VerifyOthers({ endpointId }: { endpointId: string }): ReactNode {
  const { run, pending, result } = useAction(
    async () => {
      const counts = await api.post('/endpoints/{id}/verifications', {
        params: { id: endpointId },
        body: { forward: true },
      })
      await refresh('/deliveries', '/endpoints')
      return counts
    },
    { toastError: true },
  )
  const button = (
    <Button size="sm" pending={pending} onClick={() => run()}>
      Verify them again
    </Button>
  )
  return (
    <Callout tone="neutral" role="status" action={!result && button}>
      {result
        ? `${formatCount(result.checked, 'other delivery')} verified again; ${result.nowValid} now valid.`
        : 'The endpoint is fixed. Its other failed deliveries may be valid now too. If it forwards, those go to your app.'}
    </Callout>
  )
}

/** The findings of a failed delivery and, for any that is signed, those about the user's own code. */
export function DiagnosisPanel({ deliveryId }: { deliveryId: string }): ReactNode {
  const delivery = useDelivery(deliveryId).data
  const [fixedId, setFixedId] = useState<string | null>(null)
  if (delivery?.id !== deliveryId || delivery.provider === 'none') return null
  const { verdict } = delivery
  const hasPassed = verdict === 'valid' || verdict === 'handshake'
  const isSigned = !['unchecked', 'unsigned', 'handshake'].includes(verdict)
  return (
    <div key={deliveryId} className="flex flex-col gap-2 empty:hidden">
      {!hasPassed && <RequestFindings delivery={delivery} onFixed={() => setFixedId(deliveryId)} />}
      {hasPassed && fixedId === deliveryId && <VerifyOthers endpointId={delivery.endpointId} />}
      {isSigned && <AppDiagnosis delivery={delivery} />}
    </div>
  )
}
