import clsx from 'clsx'
import { Check, Minus, TriangleAlert, X } from 'lucide-react'
import type { ReactNode } from 'react'
import { SenderText } from '@/components/shared/body/sender-text'
import { Badge } from '@/components/ui'
import type { ProbeView } from '@/lib/contract/receiver-check'

const LOOKS = {
  pass: { tone: 'ok', icon: Check, children: 'Passed' },
  fail: { tone: 'danger', icon: X, children: 'Failed' },
  warn: { tone: 'warn', icon: TriangleAlert, children: 'Warning' },
  skip: { tone: 'neutral', icon: Minus, children: 'Skipped' },
} as const

export function ProbeRow({
  probe: { outcome, title, detail, fix, answer },
}: {
  probe: ProbeView
}): ReactNode {
  return (
    <li className="grid grid-cols-[4.75rem_1fr] items-start justify-items-start gap-x-2 px-4 py-2">
      <Badge {...LOOKS[outcome]} />
      <div className="flex w-full min-w-0 flex-col gap-1 wrap-anywhere">
        <div className="flex flex-wrap justify-between gap-x-4">
          <span className={clsx(fix && 'font-medium')}>{title}</span>
          <span className="text-muted">
            <SenderText>{detail}</SenderText>
          </span>
        </div>
        {fix && (
          <p>
            <span className="text-muted">Fix: </span>
            {fix}
          </p>
        )}
        {fix && answer && (
          <p className="line-clamp-2 text-muted">
            Its answer:{' '}
            <code className="text-xs">
              <SenderText>{answer.replace(/\s+/g, ' ')}</SenderText>
            </code>
          </p>
        )}
      </div>
    </li>
  )
}
