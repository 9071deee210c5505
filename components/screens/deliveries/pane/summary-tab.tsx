'use client'

import clsx from 'clsx'
import { Copy } from 'lucide-react'
import type { ReactNode } from 'react'
import { useJobResource } from '@/components/api/use-job-resource'
import { DiagnosisPanel } from '@/components/features/diagnosis/diagnosis-panel'
import { ForwardingState } from '@/components/features/replay/forwarding-state'
import { DetectionBanner } from '@/components/features/schemes/detection-banner'
import { BodySection } from '@/components/shared/body/body-section'
import { CopyableText, SenderText } from '@/components/shared/body/sender-text'
import { Button, Callout, Fact, Facts, formatCount, VERDICT_LOOKS } from '@/components/ui'
import type { DeliveryView } from '@/lib/contract/delivery'
import type { ForwardingView } from '@/lib/contract/forward'

interface Props {
  delivery: DeliveryView
  onSelect: (id: string) => void
}

/** All that there is to say of a delivery that has no diagnosis. */
function VerdictLine({
  delivery,
  forwarding,
}: {
  delivery: DeliveryView
  forwarding?: ForwardingView
}): ReactNode {
  const { icon: Icon, tone } = VERDICT_LOOKS[delivery.verdict]
  const tries =
    forwarding && forwarding.attempts > 1 ? ` after ${formatCount(forwarding.attempts, 'attempt')}` : ''
  return (
    <p className="flex gap-1.5">
      <Icon
        aria-hidden
        className={clsx('mt-0.5 size-4 shrink-0', tone === 'ok' ? 'text-ok' : 'text-muted')}
      />
      <span>
        <SenderText>{delivery.reasonText}</SenderText>
        {forwarding?.state === 'delivered' && ` Forwarded${tries}.`}
      </span>
    </p>
  )
}

export function SummaryTab({ delivery, onSelect }: Props): ReactNode {
  const { id, verdict, firstVerdict, reply, checks, reason, duplicateOf, reusesIdOf, eventId, objectId } =
    delivery
  const forwarding = useJobResource('/deliveries/{id}/forwarding', { params: { id } }).data
  const warnings = checks.filter(
    ({ code, outcome }) => code !== reason && (outcome === 'warn' || outcome === 'fail'),
  )
  const isDiagnosed = delivery.provider !== 'none' && verdict !== 'valid' && verdict !== 'handshake'
  // That a failure or a duplicate is not forwarded is no news. The Sent tab says it.
  const showsForwarding = forwarding?.state ? forwarding.state !== 'delivered' : !isDiagnosed && !duplicateOf
  return (
    <>
      <div className="flex flex-col gap-2">
        <div
          className={clsx(
            !isDiagnosed &&
              'flex flex-wrap justify-between gap-x-4 gap-y-1 *:has-[[open],[role=status]]:w-full',
          )}
        >
          {!isDiagnosed && <VerdictLine delivery={delivery} forwarding={forwarding} />}
          <DiagnosisPanel deliveryId={id} />
        </div>
        {firstVerdict !== verdict && (
          <p className="text-muted">
            Verified again. On arrival it was{' '}
            <b className="font-medium text-fg">{VERDICT_LOOKS[firstVerdict].label}</b>
            {reply && `, and the reply was ${reply.status}`}.
          </p>
        )}
        <DetectionBanner delivery={delivery} />
        {warnings.map(({ text }, index) => (
          <Callout key={index} tone="warn">
            <SenderText>{text}</SenderText>
          </Callout>
        ))}
        {duplicateOf && (
          <Callout
            tone="neutral"
            icon={Copy}
            action={
              <Button size="sm" onClick={() => onSelect(duplicateOf)}>
                Show the first
              </Button>
            }
          >
            An earlier delivery brought the same event.
          </Callout>
        )}
        {reusesIdOf && (
          <Callout
            tone="warn"
            action={
              <Button size="sm" onClick={() => onSelect(reusesIdOf)}>
                Show the first
              </Button>
            }
          >
            An earlier delivery had the same event id and different content, so this one counts as a new
            event. An app that goes by the id alone would drop it.
          </Callout>
        )}
        {forwarding && showsForwarding && <ForwardingState delivery={delivery} />}
      </div>
      {(eventId || objectId) && (
        <Facts>
          {eventId && (
            <Fact label="Event id">
              <CopyableText name="event id">{eventId}</CopyableText>
            </Fact>
          )}
          {objectId && objectId !== eventId && (
            <Fact label="Object id">
              <CopyableText name="object id">{objectId}</CopyableText>
            </Fact>
          )}
        </Facts>
      )}
      <BodySection delivery={delivery} />
    </>
  )
}
