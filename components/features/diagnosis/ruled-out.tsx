import type { ReactNode } from 'react'
import { formatCount } from '@/components/ui'
import type { SearchReport } from '@/lib/contract/diagnosis'

/** What a search that proved nothing has tried. */
export function RuledOut({
  search: { candidates, stoppedEarly, ruledOut },
}: {
  search: SearchReport
}): ReactNode {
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
