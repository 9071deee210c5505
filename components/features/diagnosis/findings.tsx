import type { ReactNode } from 'react'
import { formatCount } from '@/components/ui'
import type { Finding, SearchReport } from '@/lib/contract/diagnosis'
import { FindingCard } from './finding-card'
import { MessageComparison } from './message-comparison'

interface Props {
  findings: Finding[]
  searches?: SearchReport[]
  /** Gives the button, if any, that goes under a finding. */
  renderAction?: (finding: Finding) => ReactNode
}

/** What a search that proved nothing has tried. */
function RuledOut({ search: { candidates, stoppedEarly, ruledOut } }: { search: SearchReport }): ReactNode {
  return (
    <details className="border-t px-3 py-2 text-muted">
      <summary className="cursor-pointer">
        Ruled out: {formatCount(ruledOut.length, 'kind')} of fault, in {formatCount(candidates, 'candidate')}
        {stoppedEarly && '; the search stopped at its budget'}
      </summary>
      <ul className="mt-1.5 list-disc gap-x-8 pl-4 @lg:columns-2">
        {ruledOut.map((kind) => (
          <li key={kind}>{kind}</li>
        ))}
      </ul>
      {stoppedEarly && (
        <p className="mt-1.5">
          The likeliest faults come first, so what is left untried are rare ones and their combinations.
        </p>
      )}
    </details>
  )
}

/** Causes and fixes, each marked proven or not, with the evidence. The request's come before the app's. */
export function Findings({ findings, searches = [], renderAction }: Props): ReactNode {
  return (['request', 'app'] as const).map((subject) => {
    const own = findings.filter((finding) => finding.subject === subject)
    const search = searches.find((one) => one.subject === subject)
    if (own.length === 0) return null
    return (
      <div
        key={subject}
        className="@container min-w-0 overflow-clip rounded-lg border border-line-strong bg-surface"
      >
        <ul aria-label={subject === 'app' ? 'Findings about your code' : 'Findings'} className="divide-y">
          {own.map((finding, index) => (
            <FindingCard key={index} finding={finding} action={renderAction?.(finding)} />
          ))}
        </ul>
        {search?.comparison && <MessageComparison comparison={search.comparison} subject={subject} />}
        {search && !own.some(({ proven }) => proven) && <RuledOut search={search} />}
      </div>
    )
  })
}
