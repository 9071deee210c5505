import clsx from 'clsx'
import {
  Check,
  CircleAlert,
  CircleCheck,
  CircleSlash,
  Forward,
  Hourglass,
  type LucideIcon,
} from 'lucide-react'
import type { ReactNode } from 'react'
import { useForwardNow } from '@/components/api/use-forward-now'
import { useSession } from '@/components/api/use-session'
import { useMask } from '@/components/shared/body/use-mask'
import { CHOICE_LABELS } from '@/components/shared/filter/filter-labels'
import { NOT_AT_APP, splitChoices } from '@/components/shared/filter/list-query'
import { IconButton } from '@/components/ui'
import type { DeliverySummary } from '@/lib/contract/delivery'
import type { ForwardState } from '@/lib/contract/forward'
import type { ListedDelivery } from '@/lib/contract/search'

const LOOKS: Record<ForwardState, { icon: LucideIcon; colour: string }> = {
  pending: { icon: Hourglass, colour: 'text-warn' },
  delivered: { icon: Check, colour: 'text-muted' },
  exhausted: { icon: CircleAlert, colour: 'font-medium text-danger' },
  stopped: { icon: CircleSlash, colour: 'text-warn' },
  handled: { icon: CircleCheck, colour: 'text-muted' },
}

export const isNotAtApp = ({ forwarding }: DeliverySummary): boolean =>
  splitChoices(NOT_AT_APP).includes(forwarding ?? '')

function ForwardNow({ id }: { id: string }): ReactNode {
  const { run, pending } = useForwardNow()
  return (
    <IconButton
      icon={Forward}
      label="Forward now"
      tabIndex={-1}
      disabled={pending}
      className="ml-auto size-6! @max-list:hidden"
      onClick={(event) => {
        event.stopPropagation()
        void run([id])
      }}
    />
  )
}

/** Whether the event reached the app, and what the app answered. In a narrow list only the icon shows. */
export function AppCell({ delivery }: { delivery: ListedDelivery }): ReactNode {
  const { forwarding, appAnswer } = delivery
  const mask = useMask()
  const canOperate = useSession().can('operator')
  // What `hookproof listen` passed on has an answer and no job.
  const state = forwarding ?? (appAnswer && (appAnswer.acknowledged ? 'delivered' : 'exhausted'))
  if (!state) return null
  const { icon: Icon, colour } = LOOKS[state]
  const label = CHOICE_LABELS.forwarding[state]
  // After an acknowledged replay, the latest forward is still the one that failed.
  const answer = appAnswer?.acknowledged === (state === 'delivered') ? appAnswer : undefined
  const status = answer?.status
  return (
    <>
      <span
        title={[label, status, mask.text(answer?.error ?? '')].filter(Boolean).join(' · ')}
        className={clsx('flex min-w-0 items-center gap-1 tabular-nums', colour)}
      >
        <Icon aria-hidden className="size-3.5 shrink-0" />
        <span className="truncate @max-list:sr-only">
          {status} <span className={clsx(state === 'delivered' && status && 'sr-only')}>{label}</span>
        </span>
      </span>
      {canOperate && isNotAtApp(delivery) && (state !== 'pending' || answer) && (
        <ForwardNow id={delivery.id} />
      )}
    </>
  )
}
