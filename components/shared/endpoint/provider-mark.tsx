import clsx from 'clsx'
import type { ReactNode } from 'react'

// Green and red are left to the verdicts.
const TINTS = [
  'bg-accent-soft text-accent',
  'bg-info-soft text-info',
  'bg-warn-soft text-warn',
  'bg-hover text-code-key',
]
const SIZES = { sm: 'size-4.5 rounded-sm text-[9px]', md: 'size-8 rounded-md text-xs' }
const SYMBOLS: Record<string, string> = { none: '∗', custom: '{}' }

/** Two letters in a tint of their own, where a logo would be. */
export function ProviderMark({
  provider,
  size = 'md',
}: {
  provider: string
  size?: keyof typeof SIZES
}): ReactNode {
  const tint = TINTS[[...provider].reduce((sum, letter) => sum + letter.charCodeAt(0), 0) % TINTS.length]
  return (
    <span
      aria-hidden
      data-letters={SYMBOLS[provider] ?? provider.slice(0, 2)}
      className={clsx(
        'flex shrink-0 items-center justify-center font-bold uppercase ring-1 ring-current/15 ring-inset before:content-[attr(data-letters)]',
        SIZES[size],
        tint,
      )}
    />
  )
}
