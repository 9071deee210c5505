import clsx from 'clsx'
import { GitCompareArrows } from 'lucide-react'
import Link from 'next/link'
import type { ReactNode } from 'react'
import { withQuery } from '@/components/api/client'
import { buttonClass, Tooltip } from '@/components/ui'

interface ItemProps {
  /** The content of the circle on the timeline. */
  mark: ReactNode
  isFuture?: boolean
  children: ReactNode
}

export function TimelineItem({ mark, isFuture, children }: ItemProps): ReactNode {
  return (
    <li className="group/stop relative flex items-start gap-2 pb-1">
      <span
        aria-hidden
        className="absolute top-7.5 -bottom-1.5 left-3 border-l border-line-strong group-last/stop:hidden"
      />
      <span
        className={clsx(
          'mt-1.5 flex size-6 shrink-0 items-center justify-center rounded-full border border-line-strong text-xs text-muted tabular-nums',
          isFuture ? 'border-dashed' : 'bg-sunken',
        )}
      >
        {mark}
      </span>
      {children}
    </li>
  )
}

interface DeliveryItemProps extends ItemProps {
  id: string
  /** The delivery that the pane shows. */
  shownId: string
  isShown: boolean
  onSelect: (id: string) => void
}

/** An item that opens its delivery, and offers to compare it with the one shown. */
export function DeliveryItem({
  id,
  shownId,
  isShown,
  onSelect,
  mark,
  children,
}: DeliveryItemProps): ReactNode {
  const [a, b] = [id, shownId].sort()
  return (
    <TimelineItem mark={mark}>
      <button
        type="button"
        aria-current={isShown}
        onClick={() => onSelect(id)}
        className={clsx(
          'flex min-w-0 grow flex-col gap-0.5 rounded-md px-2 py-2 text-left',
          isShown ? 'bg-accent-soft shadow-[inset_2px_0_var(--color-accent)]' : 'hover:bg-hover',
        )}
      >
        {children}
      </button>
      <span className="mt-1 w-7 shrink-0">
        {!isShown && (
          <Tooltip content="Compare with the one shown">
            <Link
              href={withQuery('/compare', { a, b })}
              prefetch={false}
              aria-label="Compare with the one shown"
              className={buttonClass({ variant: 'ghost', size: 'sm' }, true)}
            >
              <GitCompareArrows aria-hidden className="size-4" />
            </Link>
          </Tooltip>
        )}
      </span>
    </TimelineItem>
  )
}
