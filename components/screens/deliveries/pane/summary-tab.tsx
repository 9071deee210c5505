'use client'

import { Copy } from 'lucide-react'
import type { ReactNode } from 'react'
import { DiagnosisPanel } from '@/components/features/diagnosis/diagnosis-panel'
import { ForwardingState } from '@/components/features/replay/forwarding-state'
import { DetectionBanner } from '@/components/features/schemes/detection-banner'
import { BodySection } from '@/components/shared/body/body-section'
import { CopyableText, SenderText } from '@/components/shared/body/sender-text'
import { Button, Callout, Fact, Facts, VERDICT_LOOKS } from '@/components/ui'
import type { DeliveryView } from '@/lib/contract/delivery'

interface Props {
  delivery: DeliveryView
  onSelect: (id: string) => void
}

/** The reason for the verdict in plain words, and what it was before it was verified again. */
function VerdictNote({ delivery }: { delivery: DeliveryView }): ReactNode {
  const { verdict, firstVerdict, reasonText, reply } = delivery
  const { tone, icon } = VERDICT_LOOKS[verdict]
  return (
    <Callout tone={tone} icon={icon}>
      <SenderText>{reasonText}</SenderText>
      {firstVerdict !== verdict && (
        <p className="text-muted">
          Verified again. On arrival it was{' '}
          <b className="font-medium text-fg">{VERDICT_LOOKS[firstVerdict].label}</b>
          {reply && `, and the reply was ${reply.status}`}.
        </p>
      )}
    </Callout>
  )
}

export function SummaryTab({ delivery, onSelect }: Props): ReactNode {
  const { checks, reason, duplicateOf, reusesIdOf, eventId, objectId } = delivery
  const warnings = checks.filter(
    ({ code, outcome }) => code !== reason && (outcome === 'warn' || outcome === 'fail'),
  )
  return (
    <>
      <div className="flex flex-col gap-2">
        <VerdictNote delivery={delivery} />
        <DiagnosisPanel deliveryId={delivery.id} />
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
        <ForwardingState delivery={delivery} />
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
