'use client'

import { useMemo, useState, type ReactNode } from 'react'
import { Button, CopyButton, formatCount } from '@/components/ui'
import { useMask } from './use-mask'
import { VisibleText } from './visible-text'

export interface Pair {
  name: string
  value: string
  /** Shown in place of the value. */
  content?: ReactNode
  /** Takes the whole width, below the name. */
  isWide?: boolean
  /** Shown in place of the copy button. */
  action?: ReactNode
}

interface Props<Item> {
  items: readonly Item[]
  toPair: (item: Item, index: number) => Pair
}

const PAGE_PAIRS = 200
const MAX_VALUE_CHARS = 4000

const clip = (text: string) => (text.length > MAX_VALUE_CHARS ? `${text.slice(0, MAX_VALUE_CHARS)}…` : text)

/** Names and values in their order, each masked and copyable: headers, form fields, parts. */
export function PairList<Item>({ items, toPair }: Props<Item>): ReactNode {
  const mask = useMask()
  const [limit, setLimit] = useState(PAGE_PAIRS)
  const pairs = useMemo(() => items.slice(0, limit).map(toPair), [items, toPair, limit])
  return (
    <div className="@container">
      <dl className="grid grid-cols-1 font-mono text-xs leading-5 @md:grid-cols-[fit-content(38%)_minmax(0,1fr)]">
        {pairs.map(({ name, value, content, isWide, action }, index) => {
          const shownName = mask.text(clip(name))
          return (
            <div
              key={index}
              className="group relative col-span-full grid grid-cols-subgrid gap-x-5 py-1 pr-9 pl-3 not-first:border-t"
            >
              <dt className="wrap-anywhere text-code-key">
                <VisibleText text={shownName} />
              </dt>
              <dd
                className={isWide ? 'col-span-full my-1 -mr-6 min-w-0' : 'wrap-anywhere whitespace-pre-wrap'}
              >
                {content ?? <VisibleText text={mask.field(name, clip(value))} />}
                {!content && !value && <span className="font-sans text-muted">empty</span>}
                <span className="absolute top-0 right-1 font-sans opacity-0 group-hover:opacity-100 focus-within:opacity-100 pointer-coarse:opacity-100">
                  {action ?? <CopyButton text={value} label={`Copy ${shownName.slice(0, 60)}`} />}
                </span>
              </dd>
            </div>
          )
        })}
      </dl>
      {items.length > limit && (
        <div className="border-t p-2">
          <Button size="sm" onClick={() => setLimit(limit + PAGE_PAIRS)}>
            Show more ({formatCount(items.length - limit)} left)
          </Button>
        </div>
      )}
    </div>
  )
}
