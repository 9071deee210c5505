import type { ReactNode } from 'react'
import type { AppCheckView } from '@/lib/contract/app-check'
import { FindingCard } from './finding-card'
import { MessageComparison } from './message-comparison'

/** What `hookproof run` saw the app do with the signature of one attempt. */
export function AppCheckFindings({ check: { findings, comparison } }: { check: AppCheckView }): ReactNode {
  if (findings.length === 0) return <p className="text-muted">Your app got the right signature.</p>
  return (
    <div className="@container min-w-0 overflow-clip rounded-lg border border-line-strong bg-surface">
      <ul aria-label="Findings from your app" className="divide-y">
        {findings.map((finding, index) => (
          <FindingCard key={index} finding={finding} />
        ))}
      </ul>
      {comparison && <MessageComparison comparison={comparison} subject="app" />}
    </div>
  )
}
