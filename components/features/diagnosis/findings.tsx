import type { ReactNode } from 'react'
import { SenderText } from '@/components/shared/body/sender-text'
import { Fact, Facts, formatCount } from '@/components/ui'
import type { Finding, SearchReport } from '@/lib/contract/diagnosis'
import { FindingCard, type BannerTone } from './finding-card'
import { MessageComparison } from './message-comparison'

interface Props {
  findings: Finding[]
  searches?: SearchReport[]
  /** Makes the first finding the banner of a failed delivery. The check that failed goes into the details. */
  banner?: { tone: BannerTone; failedCheck: string; action: ReactNode }
  /** Gives the button, if any, that goes under a finding. */
  renderAction?: (finding: Finding) => ReactNode
}

function Details(props: { findings: Finding[]; search?: SearchReport; failedCheck?: string }): ReactNode {
  const { findings, search, failedCheck } = props
  const ruledOut = search && !findings.some(({ proven }) => proven) ? search.ruledOut : []
  return (
    <details className="px-3 py-2">
      <summary className="w-fit text-muted hover:text-fg">Details</summary>
      <Facts className="mt-2">
        {failedCheck && (
          <Fact label="Check">
            <SenderText>{failedCheck}</SenderText>
          </Fact>
        )}
        <Fact label="Finding">
          <code>{findings.map(({ code }) => code).join(', ')}</code>
        </Fact>
        {search && (
          <Fact label="Tried">
            {formatCount(search.candidates, 'candidate')}.
            {search.stoppedEarly && ' The search stopped at its budget, with only rare faults left untried.'}
          </Fact>
        )}
        {ruledOut.length > 0 && (
          <Fact label="Ruled out">
            <ul className="list-disc gap-x-8 pl-4 @xl:columns-2">
              {ruledOut.map((kind) => (
                <li key={kind}>{kind}</li>
              ))}
            </ul>
          </Fact>
        )}
      </Facts>
    </details>
  )
}

/** Causes and fixes, each marked proven or not, with the evidence. The request's come before the app's. */
export function Findings({ findings, searches = [], banner, renderAction }: Props): ReactNode {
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
            <FindingCard
              key={index}
              finding={finding}
              action={renderAction?.(finding)}
              bannerTone={index === 0 ? banner?.tone : undefined}
            />
          ))}
        </ul>
        {search?.comparison && <MessageComparison comparison={search.comparison} subject={subject} />}
        <div className="relative border-t">
          <Details findings={own} search={search} failedCheck={banner?.failedCheck} />
          <div className="absolute top-1 right-1">{banner?.action}</div>
        </div>
      </div>
    )
  })
}
