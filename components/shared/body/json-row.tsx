import clsx from 'clsx'
import { ChevronDown, ChevronRight } from 'lucide-react'
import type { ReactNode } from 'react'
import { formatCount } from '@/components/ui'
import type { JsonKind } from '@/lib/wire/bodies/json/json-outline'
import type { JsonLine } from '@/lib/wire/bodies/json/json-tree'
import type { Slicer } from '@/lib/wire/bodies/mask/mask-slices'
import type { Span } from '@/lib/wire/bodies/span'
import { Excerpt } from './excerpt'
import { indent } from './row-list'

interface Props {
  id: string
  line: JsonLine
  slice: Slicer
  found?: Span
  isSelected: boolean
  maxChars: number
  onSelect: () => void
  onToggle: () => void
}

const COLOURS: Partial<Record<JsonKind, string>> = {
  string: 'text-code-string',
  number: 'text-code-number',
  literal: 'text-code-literal',
}
const CHIP =
  'mx-1 cursor-pointer rounded-sm bg-hover px-1 font-sans whitespace-nowrap text-muted select-none hover:text-fg'

export function JsonRow({
  id,
  line,
  slice,
  found,
  isSelected,
  maxChars,
  onSelect,
  onToggle,
}: Props): ReactNode {
  const { tree, row } = line
  const { outline } = tree
  const kind = outline.kind(row)
  const canOpen = tree.canOpen(row)
  const isOpen = canOpen && tree.isOpen(row)
  const Chevron = isOpen ? ChevronDown : ChevronRight
  const keySpan = outline.keySpan(row)
  const [opener, closer, noun] = kind === 'object' ? ['{', '}', 'key'] : ['[', ']', 'item']
  const chip = (label: string) => (
    <span className={CHIP} onClick={onToggle}>
      {label}
    </span>
  )

  const renderValue = () => {
    if (kind === 'object' || kind === 'array') {
      if (isOpen) return opener
      return (
        <>
          {opener}
          {canOpen && chip(formatCount(outline.childCount(row), noun))}
          {closer}
        </>
      )
    }
    if (isOpen) return chip('JSON in a string')
    return (
      <span className={COLOURS[kind]}>
        {canOpen && chip('Unfold JSON')}
        <Excerpt slice={slice} span={outline.valueSpan(row)} found={found} maxChars={maxChars} />
      </span>
    )
  }

  return (
    <div
      id={id}
      {...(kind === 'close'
        ? { 'aria-hidden': true }
        : { role: 'treeitem', 'aria-level': tree.depth(row) + 1, 'aria-selected': isSelected })}
      aria-expanded={canOpen ? isOpen : undefined}
      onClick={onSelect}
      style={indent(tree.depth(row))}
      className={clsx(
        'flex pr-3',
        isSelected ? 'bg-accent-soft shadow-[inset_2px_0_var(--color-accent)]' : 'hover:bg-hover',
      )}
    >
      <span className={clsx('h-5 w-4 shrink-0', canOpen && 'cursor-pointer')} onClick={onToggle}>
        {canOpen && <Chevron aria-hidden className="mt-1 size-3 text-muted" />}
      </span>
      <span className="min-w-0">
        {keySpan[0] < keySpan[1] && (
          <>
            <span className="text-code-key">
              <Excerpt slice={slice} span={keySpan} found={found} />
            </span>
            {': '}
          </>
        )}
        {renderValue()}
        {!isOpen && outline.hasComma(outline.lastRow(row)) && ','}
      </span>
    </div>
  )
}
