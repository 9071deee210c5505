import clsx from 'clsx'
import type { ReactNode } from 'react'
import { splitInvisible } from '@/lib/wire/bodies/split-invisible'

interface Props {
  text: string
  /** Also draws spaces, tabs, line ends and zero-width characters. */
  showAll?: boolean
}

/** A sender's text, with a sign in place of each character that would hide itself or reorder its neighbours. */
export function VisibleText({ text, showAll = false }: Props): ReactNode {
  return splitInvisible(text, showAll).map(({ text: piece, sign }, index) => {
    if (!sign) return piece
    // Drawn by CSS, so that a selection copies no sign.
    return (
      <span
        key={index}
        title={sign.name}
        data-sign={sign.label}
        className={clsx(
          'before:content-[attr(data-sign)]',
          sign.label.length > 1
            ? 'before:mx-px before:rounded-xs before:bg-warn-soft before:px-0.5 before:text-[10px] before:whitespace-nowrap before:text-warn'
            : 'before:text-control',
        )}
      >
        {piece === '\n'
          ? piece
          : /[ \t]/.test(piece) && <span className="text-[0px] leading-0">{piece}</span>}
      </span>
    )
  })
}
