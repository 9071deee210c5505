import clsx from 'clsx'
import { BadgeCheck, CircleHelp, Eye } from 'lucide-react'
import type { ReactNode } from 'react'
import { SenderText } from '@/components/shared/body/sender-text'
import { Badge, localiseTimes } from '@/components/ui'
import { timeZone } from '@/components/ui/preferences'
import type { FindingWithTrial } from '@/lib/contract/diagnosis'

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

const BANNER_TINTS = { danger: 'bg-danger-soft', warn: 'bg-warn-soft', neutral: 'bg-sunken' }
export type BannerTone = keyof typeof BANNER_TINTS

interface Props {
  finding: Pick<FindingWithTrial, 'proven' | 'observed' | 'summary' | 'fix' | 'notes' | 'isDemoted'>
  action?: ReactNode
  /** Set for the finding that heads a failed delivery. */
  bannerTone?: BannerTone
}

export function FindingCard({ finding, action, bannerTone }: Props): ReactNode {
  const { proven, observed, summary, fix, notes, isDemoted } = finding
  const { label, help, ...look } = CERTAINTY_LOOKS[proven ? 'proven' : observed ? 'observed' : 'suspected']
  const zone = timeZone.use()
  const show = (text: string) => <SenderText>{localiseTimes(text, zone)}</SenderText>
  return (
    <li className={clsx('flex flex-col gap-1.5 p-3 wrap-anywhere', bannerTone && BANNER_TINTS[bannerTone])}>
      <p className={bannerTone ? 'text-base font-semibold' : 'font-medium'}>
        <Badge {...look} title={help} className="float-right ml-3 ring-1 ring-current/25 ring-inset">
          {label}
        </Badge>
        {show(summary)}
      </p>
      <p>
        <span className="font-medium">Fix: </span>
        {isDemoted
          ? 'Find out why the sender treated this delivery differently from the valid ones.'
          : show(fix)}
      </p>
      {notes && (
        <ul className="list-disc pl-4 text-muted">
          {notes.map((note) => (
            <li key={note}>{show(note)}</li>
          ))}
        </ul>
      )}
      {action && <div className="mt-0.5 flex flex-wrap items-center gap-2">{action}</div>}
    </li>
  )
}
