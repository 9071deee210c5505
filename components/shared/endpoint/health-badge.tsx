import { Check, CircleAlert, CircleDashed, TriangleAlert } from 'lucide-react'
import type { ReactNode } from 'react'
import { Badge, formatCount } from '@/components/ui'
import type { EndpointStatus, IncidentView } from '@/lib/contract/incident'

const HEALTH_LOOKS = {
  failing: { tone: 'danger', icon: CircleAlert, children: 'Failing' },
  warning: { tone: 'warn', icon: TriangleAlert, children: 'Warning' },
  waiting: { tone: 'neutral', icon: CircleDashed, children: 'Waiting', title: 'No valid live delivery yet' },
  healthy: { tone: 'ok', icon: Check, children: 'Healthy' },
} as const

export function HealthBadge({ health }: Pick<EndpointStatus, 'health'>): ReactNode {
  return <Badge {...HEALTH_LOOKS[health]} className="tracking-normal" />
}

interface CountProps {
  incidents: IncidentView[] | undefined
  health?: EndpointStatus['health']
}

/** The number of open incidents, in the colour of their endpoint's health, or else of the first, which is the worst. */
export function IncidentCount({ incidents, health }: CountProps): ReactNode {
  const [worst] = incidents ?? []
  if (!incidents || !worst) return null
  const label = formatCount(incidents.length, 'open incident')
  return (
    <Badge
      role="img"
      aria-label={label}
      title={label}
      tone={worst.severity === 'critical' && health !== 'warning' ? 'danger' : 'warn'}
      className="h-4.5! min-w-4.5 justify-center rounded-full! px-1! tabular-nums ring-1 ring-current/20 ring-inset"
    >
      {formatCount(incidents.length)}
    </Badge>
  )
}
