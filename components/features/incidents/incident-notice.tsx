import clsx from 'clsx'
import Link from 'next/link'
import type { ReactNode } from 'react'
import { useOpenIncidents } from '@/components/api/use-incidents'
import { formatCount } from '@/components/ui'
import { ActionButton } from './action-button'
import { IncidentTime, SeverityMark } from './incident-looks'
import { showIncident } from './shown-incident'

/** The worst open incident on one line, for the list, which is the page that people land on. */
export function IncidentNotice({ endpointId }: { endpointId: string | undefined }): ReactNode {
  const [worst, ...others] = useOpenIncidents(endpointId).data ?? []
  if (!worst) return null
  return (
    <section
      aria-label="Worst open incident"
      className={clsx(
        'flex min-h-9 shrink-0 items-center gap-2 border-b px-3',
        worst.severity === 'critical' ? 'bg-danger-soft' : 'bg-warn-soft',
      )}
    >
      <SeverityMark incident={worst} />
      <button
        type="button"
        onClick={() => showIncident(worst.id)}
        className="min-w-0 py-1 text-left hover:underline"
      >
        <span className="line-clamp-2 wrap-anywhere md:line-clamp-1">
          {!endpointId && <b className="mr-1 font-semibold">{worst.endpointName} </b>}
          {worst.title}
        </span>
      </button>
      <span className="text-xs whitespace-nowrap text-muted @max-3xl:hidden">
        <IncidentTime incident={worst} />
      </span>
      <div className="ml-auto flex shrink-0 items-center gap-3">
        {others.length > 0 && (
          <Link
            href={endpointId ? `/endpoints/${endpointId}?tab=status` : '/overview'}
            prefetch={false}
            className="py-1 text-xs underline underline-offset-2"
          >
            {formatCount(others.length)} more
          </Link>
        )}
        <div className="flex empty:hidden @max-3xl:hidden">
          <ActionButton incident={worst} size="sm" />
        </div>
      </div>
    </section>
  )
}
