import type { ReactNode } from 'react'
import { SenderText } from '@/components/shared/body/sender-text'
import { Callout, VERDICT_LOOKS } from '@/components/ui'
import type { DeliveryView } from '@/lib/contract/delivery'

/** The reason for the verdict in plain words, and what it was before it was verified again. */
export function VerdictNote({ delivery }: { delivery: DeliveryView }): ReactNode {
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
