import { LoaderCircle } from 'lucide-react'
import type { ReactNode } from 'react'
import { Callout, formatCount } from '@/components/ui'
import type { TrialView } from '@/lib/contract/trial'

/** `10 of 10 failed deliveries` */
export function formatShareOf(part: number, tried: number, sort: 'failed' | 'valid'): string {
  return `${formatCount(part)} of ${formatCount(tried, `${sort} delivery`)}`
}

/** What a change would fix and break, with the harm first. */
export function describeTrial({ failed, valid }: TrialView): string {
  const fixes = formatShareOf(failed.fixed, failed.tried, 'failed')
  const breaks = formatShareOf(valid.broken, valid.tried, 'valid')
  if (valid.broken > 0) return `Would break ${breaks}${failed.tried > 0 ? `, and fix ${fixes}` : ''}.`
  const isHarmless = valid.tried > 0 ? `none of ${formatCount(valid.tried, 'valid delivery')}` : null
  if (failed.tried > 0) return `Would fix ${fixes}${isHarmless ? `, and break ${isHarmless}` : ''}.`
  return isHarmless ? `Would break ${isHarmless}.` : 'There is no live delivery to try this on yet.'
}

export function TrialRunning(): ReactNode {
  return (
    <Callout tone="neutral" icon={LoaderCircle} className="text-muted *:first:animate-spin">
      Trying it on the latest deliveries…
    </Callout>
  )
}

/** The trial of a fix or of settings. It is undefined while it runs. */
export function TrialNote({ trial }: { trial: TrialView | undefined }): ReactNode {
  if (!trial) return <TrialRunning />
  if (trial.valid.broken > 0) {
    return (
      <Callout tone="danger" title={describeTrial(trial)}>
        New deliveries like those would fail.
      </Callout>
    )
  }
  return <Callout tone={trial.failed.fixed > 0 ? 'ok' : 'neutral'}>{describeTrial(trial)}</Callout>
}
