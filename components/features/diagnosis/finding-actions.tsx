'use client'

import { KeyRound, TriangleAlert, Wrench } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { applyFix } from '@/components/api/change-signing'
import { useSession } from '@/components/api/use-session'
import { TrySecretDialog } from '@/components/features/secrets/try-secret-dialog'
import { describeTrial } from '@/components/shared/endpoint/trial-note'
import { Button } from '@/components/ui'
import { useAction } from '@/components/ui/use-action'
import type { DeliveryView } from '@/lib/contract/delivery'
import type { FindingWithTrial } from '@/lib/contract/diagnosis'
import { FixDialog } from './fix-dialog'

const WRAPPING = 'h-auto min-h-7 whitespace-normal'

interface FixProps {
  deliveryId: string
  finding: FindingWithTrial
}

/** A fix that would break valid deliveries. The warning leads, and the button asks first. */
function DemotedFix({ deliveryId, finding }: FixProps): ReactNode {
  const [isAsking, setAsking] = useState(false)
  const isAdmin = useSession().can('admin')
  return (
    <div className="flex w-full flex-col items-start gap-2 rounded-md border bg-surface px-2.5 py-2">
      <p className="flex gap-2">
        <TriangleAlert aria-hidden className="mt-0.5 size-4 shrink-0 text-warn" />
        <span>
          <b className="font-medium">Changing the endpoint is not advised.</b>{' '}
          {finding.trial && describeTrial(finding.trial)}
        </span>
      </p>
      {isAdmin && (
        <Button size="sm" className={`ml-6 ${WRAPPING}`} onClick={() => setAsking(true)}>
          {finding.action}…
        </Button>
      )}
      {isAsking && <FixDialog deliveryId={deliveryId} finding={finding} onClose={() => setAsking(false)} />}
    </div>
  )
}

export function FixButton(props: FixProps): ReactNode {
  const { code, action, trial, isDemoted } = props.finding
  const fix = useAction(() => applyFix(props.deliveryId, code), { toastError: true })
  const isAdmin = useSession().can('admin')
  if (isDemoted) return <DemotedFix {...props} />
  if (!isAdmin) return <span className="text-muted">An admin can apply this in one click: {action}.</span>
  return (
    <>
      <Button
        size="sm"
        variant="primary"
        icon={Wrench}
        pending={fix.pending}
        onClick={() => fix.run()}
        className={WRAPPING}
      >
        {action}
      </Button>
      <span className="grow basis-56 text-xs text-muted">
        {trial && describeTrial(trial)} What turns valid is forwarded, if the endpoint forwards.
      </span>
    </>
  )
}

export function TrySecretButton({ delivery }: { delivery: DeliveryView }): ReactNode {
  const [isOpen, setOpen] = useState(false)
  const { endpointId, incidentId } = delivery
  if (!useSession().can('admin'))
    return <span className="text-muted">An admin can try another secret here.</span>
  return (
    <>
      <Button size="sm" variant="primary" icon={KeyRound} onClick={() => setOpen(true)}>
        Try another secret
      </Button>
      {isOpen && <TrySecretDialog {...{ endpointId, incidentId }} onClose={() => setOpen(false)} />}
    </>
  )
}
