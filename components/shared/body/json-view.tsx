'use client'

import { ChevronsDownUp, ChevronsUpDown } from 'lucide-react'
import { useId, useMemo, type KeyboardEvent, type ReactNode } from 'react'
import { CopyButton, copyText, IconButton } from '@/components/ui'
import type { JsonOutline } from '@/lib/wire/bodies/json/json-outline'
import type { JsonTree } from '@/lib/wire/bodies/json/json-tree'
import { isMaskedString, maskEverything, type Slicer } from '@/lib/wire/bodies/mask/mask-slices'
import type { Span } from '@/lib/wire/bodies/span'
import { EXCERPT_CHARS } from './excerpt'
import { JsonRow } from './json-row'
import { canFlow, RowList } from './row-list'
import { useJsonTree } from './use-json-tree'
import { useMask } from './use-mask'
import { VisibleText } from './visible-text'

interface Props {
  outline: JsonOutline
  found?: Span
  label?: string
}

/** A long value shows more of itself while it is selected. */
const SELECTED_CHARS = 50_000

export function JsonView({ outline, found, label = 'Body as JSON' }: Props): ReactNode {
  const id = useId()
  const mask = useMask()
  const { lines, selected, reveal, select, toggle, openTo, move } = useJsonTree(outline, found)
  const selectedIndex = selected ? lines.indexOf(selected) : -1
  const flows = canFlow(lines.count, Math.min(outline.text.length, lines.count * EXCERPT_CHARS))
  const path = selected?.tree.path(selected.row) ?? ''
  const value = () => selected?.tree.outline.content(selected.row) ?? ''

  const slicerOf = useMemo(() => {
    const slicers = new WeakMap<JsonTree, Slicer>()
    return function find(tree: JsonTree): Slicer {
      const { host } = tree
      if (host && isMaskedString(find(host.tree), host.tree.outline.valueStarts.get(host.row)))
        return maskEverything
      const slice = slicers.get(tree) ?? mask.slices(tree.outline.text)
      slicers.set(tree, slice)
      return slice
    }
  }, [mask])

  const onKeyDown = (event: KeyboardEvent) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return
    if (selected && event.key === 'c') void copyText(value(), 'the value')
    else if (path && event.key === 'p') void copyText(path, 'the path')
    else if (!move(event)) return
    event.preventDefault()
    event.stopPropagation()
  }

  return (
    <div className="@container">
      <RowList
        role="tree"
        aria-label={label}
        aria-activedescendant={selected && `${id}-${selectedIndex}`}
        onKeyDown={onKeyDown}
        count={lines.count}
        flows={flows}
        reveal={reveal}
        renderRow={(index) => {
          const line = lines.at(index)
          return (
            <JsonRow
              key={index}
              id={`${id}-${index}`}
              line={line}
              slice={slicerOf(line.tree)}
              found={line.tree.host ? undefined : found}
              isSelected={index === selectedIndex}
              maxChars={flows && index === selectedIndex ? SELECTED_CHARS : EXCERPT_CHARS}
              onSelect={() => select(line)}
              onToggle={() => toggle(line)}
            />
          )
        }}
      />
      <div className="sticky bottom-0 flex items-center border-t bg-surface py-0.5 pr-1 pl-3 text-xs">
        <span className="min-w-0 grow truncate text-muted">
          {path ? (
            <code className="text-fg">
              <VisibleText text={mask.text(path.slice(-300))} />
            </code>
          ) : (
            !selected && 'Select a value to copy it or its path'
          )}
        </span>
        {path && (
          <CopyButton text={path} variant="ghost" size="sm" aria-label="Copy path">
            Path
          </CopyButton>
        )}
        {selected && (
          <CopyButton text={value} variant="ghost" size="sm" aria-label="Copy value">
            Value
          </CopyButton>
        )}
        <IconButton icon={ChevronsDownUp} label="Fold all" onClick={() => openTo(1)} />
        <IconButton icon={ChevronsUpDown} label="Unfold all" onClick={() => openTo(Infinity)} />
      </div>
    </div>
  )
}
