import type { ReactNode } from 'react'
import { formatShareOf } from '@/components/shared/endpoint/trial-note'
import { Callout, formatCount } from '@/components/ui'
import type { TrialView } from '@/lib/contract/trial'

interface Props {
  trial: TrialView
  /** The secret is meant to fix failures, so that it is bad news if it matches none. */
  isRepair: boolean
  hasGrace: boolean
}

/** A secret is tried as if it were the only one, so what it "breaks" was signed with another. */
export function SecretTrial({ trial: { failed, valid }, isRepair, hasGrace }: Props): ReactNode {
  const matches = `Matches ${formatShareOf(failed.fixed, failed.tried, 'failed')}`
  const others =
    valid.broken > 0 &&
    `The current secret verified ${formatCount(valid.broken, 'recent delivery')}, and ${hasGrace ? 'keeps working for the grace period' : 'stops working at once'}.`
  if (failed.fixed > 0) {
    return (
      <Callout tone="ok" title={matches}>
        {others}
      </Callout>
    )
  }
  if (isRepair && failed.tried > 0) {
    return (
      <Callout tone="danger" title={matches}>
        Check that it is this webhook’s secret, from the right environment, and copied whole.
      </Callout>
    )
  }
  if (valid.tried > 0 && valid.broken === 0)
    return <Callout tone="ok" title={`Breaks none of ${formatCount(valid.tried, 'valid delivery')}`} />
  if (failed.tried + valid.tried === 0)
    return <Callout tone="neutral">There is no live delivery to try it on yet.</Callout>
  return (
    <Callout
      tone={hasGrace || !others ? 'neutral' : 'danger'}
      title={failed.tried > 0 ? matches : 'No delivery has been signed with it yet'}
    >
      That is expected until the sender changes over, but a typo looks the same. {others}
    </Callout>
  )
}
