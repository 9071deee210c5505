import type { ReactNode } from 'react'
import { CopyableText, SenderText } from '@/components/shared/body/sender-text'
import { Badge } from '@/components/ui'
import type { DeliverySummary } from '@/lib/contract/delivery'

/** Amount, status and reference. An amount in minor units is shown in whole ones, with what was sent beside it. */
export function PaymentGlance({ glance }: { glance: DeliverySummary['glance'] }): ReactNode {
  if (!glance) return null
  const { amount, majorAmount, currency, status, reference } = glance
  return (
    <div role="group" aria-label="Payment" className="flex flex-wrap items-center gap-x-3 gap-y-0.5">
      {(amount || currency) && (
        <span
          title={majorAmount ? 'Converted from minor units' : 'Exactly as sent'}
          className="max-w-full truncate text-xl font-semibold tracking-tight tabular-nums"
        >
          {amount && <SenderText>{majorAmount ?? amount}</SenderText>}{' '}
          <span className="text-base font-medium text-muted">
            {currency && <SenderText>{currency}</SenderText>}
          </span>
        </span>
      )}
      {majorAmount && majorAmount !== amount && <span className="text-muted">Sent as {amount}</span>}
      {status && (
        <Badge className="max-w-full  overflow-hidden">
          <SenderText>{status}</SenderText>
        </Badge>
      )}
      {reference && (
        <span className="flex min-w-0 items-baseline gap-1.5">
          <span className="shrink-0 text-muted">Reference</span>
          <CopyableText name="reference">{reference}</CopyableText>
        </span>
      )}
    </div>
  )
}
