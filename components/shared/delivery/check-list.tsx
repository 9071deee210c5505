import clsx from 'clsx'
import { CircleCheck, CircleX, Info, TriangleAlert } from 'lucide-react'
import type { ReactNode } from 'react'
import { SenderText } from '@/components/shared/body/sender-text'
import type { DeliveryView } from '@/lib/contract/delivery'

const OUTCOMES = {
  pass: { label: 'Passed', icon: CircleCheck, colour: 'text-ok' },
  fail: { label: 'Failed', icon: CircleX, colour: 'text-danger' },
  warn: { label: 'Warning', icon: TriangleAlert, colour: 'text-warn' },
  info: { label: 'Note', icon: Info, colour: 'text-muted' },
}

export function CheckList({ checks }: { checks: DeliveryView['checks'] }): ReactNode {
  return (
    <ul className="grid grid-cols-[auto_minmax(0,1fr)] divide-y rounded-lg border @md:grid-cols-[auto_auto_minmax(0,1fr)]">
      {checks.map(({ name, outcome, text }, index) => {
        const { label, icon: Icon, colour } = OUTCOMES[outcome]
        return (
          <li key={index} className="col-span-full grid grid-cols-subgrid gap-x-2.5 px-3 py-2">
            <Icon
              role="img"
              aria-hidden={false}
              aria-label={label}
              className={clsx('mt-0.5 size-4', colour)}
            />
            <span className="pr-2 font-medium">{name}</span>
            <span className="wrap-anywhere text-muted @max-md:col-start-2">
              <SenderText>{text}</SenderText>
            </span>
          </li>
        )
      })}
    </ul>
  )
}
