'use client'

import clsx from 'clsx'
import { Tabs as Primitive } from 'radix-ui'
import type { ReactNode } from 'react'

export interface Tab {
  id: string
  label: ReactNode
  count?: number
  content: ReactNode
}

interface Props {
  label: string
  /** False entries are left out, so that a tab can be conditional. */
  tabs: (Tab | false | null | undefined)[]
  value?: string
  onValueChange?: (id: string) => void
  className?: string
  listClassName?: string
  panelClassName?: string
}

export function Tabs(props: Props): ReactNode {
  const { label, value, onValueChange, className, listClassName, panelClassName = 'pt-4' } = props
  const tabs = props.tabs.filter((tab) => !!tab)
  const first = tabs[0]?.id
  return (
    <Primitive.Root
      value={value === undefined || tabs.some((tab) => tab.id === value) ? value : first}
      defaultValue={first}
      onValueChange={onValueChange}
      className={clsx('flex min-h-0 min-w-0 flex-col', className)}
    >
      <Primitive.List
        aria-label={label}
        className={clsx(
          'flex shrink-0 flex-wrap gap-x-4 shadow-[inset_0_-1px_var(--color-line)]',
          listClassName,
        )}
      >
        {tabs.map((tab) => (
          <Primitive.Trigger
            key={tab.id}
            value={tab.id}
            className="relative -mx-2 flex h-9 shrink-0 items-center gap-1.5 rounded-md px-2 font-medium text-muted -outline-offset-2 after:absolute after:inset-x-2 after:bottom-0 after:h-0.5 hover:text-fg aria-selected:text-fg aria-selected:after:bg-accent"
          >
            {tab.label}
            {tab.count !== undefined && (
              <span className="rounded-full bg-hover px-1.5 text-xs text-muted tabular-nums">
                {tab.count}
              </span>
            )}
          </Primitive.Trigger>
        ))}
      </Primitive.List>
      {tabs.map((tab) => (
        <Primitive.Content
          key={tab.id}
          value={tab.id}
          className={clsx('min-h-0 -outline-offset-2', panelClassName)}
        >
          {tab.content}
        </Primitive.Content>
      ))}
    </Primitive.Root>
  )
}
