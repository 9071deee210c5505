'use client'

import clsx from 'clsx'
import { ChevronDown } from 'lucide-react'
import type { ComponentProps, ReactNode } from 'react'
import { useFieldControl } from './field'

const CONTROL = clsx(
  'w-full min-w-0 rounded-md border border-line-strong bg-surface px-2.5 text-fg shadow-xs',
  'hover:border-control focus-visible:-outline-offset-1 disabled:bg-sunken disabled:text-muted',
  'aria-invalid:border-danger pointer-coarse:text-[16px]',
)

// What is typed here is ids, URLs and keys, which a browser must not correct.
const VERBATIM = { autoComplete: 'off', autoCapitalize: 'off', autoCorrect: 'off', spellCheck: false }

export function Input({ mono, className, ...rest }: ComponentProps<'input'> & { mono?: boolean }): ReactNode {
  const classes = clsx(CONTROL, 'h-8', mono && 'font-mono text-xs', className)
  return <input {...VERBATIM} {...useFieldControl()} className={classes} {...rest} />
}

export function Textarea(props: ComponentProps<'textarea'> & { mono?: boolean }): ReactNode {
  const { mono, className, ...rest } = props
  const classes = clsx(CONTROL, 'py-1.5', mono && 'font-mono text-xs leading-5', className)
  return <textarea rows={4} {...VERBATIM} {...useFieldControl()} className={classes} {...rest} />
}

/** A native select: pass `<option>` children. `className` sizes the wrapper. */
export function Select({ className, ...rest }: ComponentProps<'select'>): ReactNode {
  return (
    <div className={clsx('relative min-w-0', className)}>
      <select
        {...useFieldControl()}
        className={clsx(CONTROL, 'h-8 appearance-none truncate pr-7')}
        {...rest}
      />
      <ChevronDown aria-hidden className="pointer-events-none absolute top-2 right-2 size-4 text-muted" />
    </div>
  )
}

export function NamedOptions({ items }: { items?: { id: string; name: string }[] }): ReactNode {
  return items?.map(({ id, name }) => (
    <option key={id} value={id}>
      {name}
    </option>
  ))
}
