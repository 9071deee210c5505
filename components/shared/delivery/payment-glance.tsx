import type { ReactNode } from 'react'
import { CopyableText, SenderText } from '@/components/shared/body/sender-text'
import { Badge, formatAmount } from '@/components/ui'
import type { DeliverySummary } from '@/lib/contract/delivery'

type Glance = DeliverySummary['glance']

/** Providers have no common list of statuses, so this goes by the usual words. */
export const isFailedPayment = (status = ''): boolean =>
  /fail|declin|reject|refus|denied|cancel|expired|error/i.test(status)

/** The amount in whole currency units, and what was sent if that differs. */
export function describeAmount(glance: Glance): { amount: string; currency: string; asSent?: string } {
  const { amount = '', majorAmount, currency = '' } = glance ?? {}
  return {
    amount: formatAmount(majorAmount ?? amount),
    currency: currency.length === 3 ? currency.toUpperCase() : currency,
    asSent: majorAmount && majorAmount !== amount ? `Sent as ${amount}` : undefined,
  }
}

export function PaymentGlance({ glance }: { glance: Glance }): ReactNode {
  if (!glance) return null
  const { status, reference } = glance
  const { amount, currency, asSent } = describeAmount(glance)
  return (
    <div role="group" aria-label="Payment" className="flex flex-wrap items-center gap-x-3 gap-y-0.5">
      {(amount || currency) && (
        <span className="max-w-full truncate text-xl font-semibold tracking-tight tabular-nums">
          <SenderText>{amount}</SenderText>{' '}
          <span className="text-base font-medium text-muted">
            <SenderText>{currency}</SenderText>
          </span>
        </span>
      )}
      {asSent && (
        <span className="text-muted">
          <SenderText>{asSent}</SenderText>
        </span>
      )}
      {status && (
        <Badge tone={isFailedPayment(status) ? 'warn' : 'neutral'} className="max-w-full overflow-hidden">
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
