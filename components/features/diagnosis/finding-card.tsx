import { BadgeCheck, CircleHelp, Eye } from 'lucide-react'
import type { ReactNode } from 'react'
import { SenderText } from '@/components/shared/body/sender-text'
import { Badge } from '@/components/ui'
import type { Finding } from '@/lib/contract/diagnosis'

const CERTAINTY_LOOKS = {
  proven: { label: 'Proven', tone: 'accent', icon: BadgeCheck, help: 'Hookproof reproduced the signature.' },
  observed: {
    label: 'Observed',
    tone: 'neutral',
    icon: Eye,
    help: 'Read straight off the request or the settings.',
  },
  suspected: {
    label: 'Suspected',
    tone: 'warn',
    icon: CircleHelp,
    help: 'Likely, but no signature proves it.',
  },
} as const

/** The receiver check also finds faults that lie in the handler alone. */
type Shown = Omit<Finding, 'area' | 'subject'> & { area: Finding['area'] | 'handler' }

const AREA_NAMES: Record<Shown['area'], string> = {
  key: 'Secret',
  body: 'Body',
  message: 'Signed message',
  algorithm: 'Algorithm',
  encoding: 'Encoding',
  url: 'URL',
  header: 'Header',
  provider: 'Provider',
  time: 'Time',
  address: 'Address',
  handler: 'Handler',
}

export function FindingCard({ finding, action }: { finding: Shown; action?: ReactNode }): ReactNode {
  const { code, area, proven, observed, summary, fix, notes } = finding
  const { label, help, ...look } = CERTAINTY_LOOKS[proven ? 'proven' : observed ? 'observed' : 'suspected']
  return (
    <li className="flex flex-col gap-1.5 px-3 py-2.5 wrap-anywhere">
      <div className="flex items-center gap-2 text-xs text-muted">
        <Badge {...look} title={help}>
          {label}
        </Badge>
        <span>{AREA_NAMES[area]}</span>
        <code className="ml-auto">{code}</code>
      </div>
      <p className="font-medium">
        <SenderText>{summary}</SenderText>
      </p>
      <p>
        <span className="text-muted">Fix: </span>
        <SenderText>{fix}</SenderText>
      </p>
      {notes && (
        <ul className="list-disc pl-4 text-muted">
          {notes.map((note) => (
            <li key={note}>
              <SenderText>{note}</SenderText>
            </li>
          ))}
        </ul>
      )}
      {action && <div className="mt-0.5 flex flex-wrap items-center gap-2">{action}</div>}
    </li>
  )
}
