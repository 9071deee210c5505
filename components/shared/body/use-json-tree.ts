import { useEffect, useState, type KeyboardEvent } from 'react'
import type { JsonOutline } from '@/lib/wire/bodies/json/json-outline'
import { JsonTree, type JsonLine, type VisibleLines } from '@/lib/wire/bodies/json/json-tree'
import type { Span } from '@/lib/wire/bodies/span'

export interface JsonTreeState {
  lines: VisibleLines
  selected?: JsonLine
  reveal?: { index: number }
  select: (line: JsonLine) => void
  toggle: (line: JsonLine) => void
  openTo: (depth: number) => void
  /** Handles the keys of a tree view, and says whether it did. */
  move: (event: KeyboardEvent) => boolean
}

const isClosing = ({ tree, row }: JsonLine) => tree.outline.kind(row) === 'close'

function parentOf({ tree, row }: JsonLine): JsonLine | undefined {
  const parent = tree.outline.parents.get(row)
  return parent < 0 ? tree.host : { tree, row: parent }
}

const MAX_UNFOLDED_ROWS = 100

/** UPay and Amazon SNS put the whole event into one string of a short envelope, so such a string starts unfolded. */
function openTree(outline: JsonOutline): JsonTree {
  const tree = new JsonTree(outline)
  if (outline.rowCount > MAX_UNFOLDED_ROWS) return tree
  for (let row = 0; row < outline.rowCount; row++) {
    if (outline.depths.get(row) === 1 && outline.kind(row) === 'string') tree.setOpen(row, true)
  }
  return tree
}

/** Folding, selection and movement in one outline. A later outline is ignored. */
export function useJsonTree(outline: JsonOutline, found?: Span): JsonTreeState {
  const [root] = useState(() => openTree(outline))
  const [lines, setLines] = useState(() => root.visibleLines())
  const [chosen, setChosen] = useState<JsonLine>()
  const [reveal, setReveal] = useState<{ index: number }>()
  const selected = chosen && lines.indexOf(chosen) >= 0 ? chosen : undefined
  const select = (line: JsonLine) => setChosen(isClosing(line) ? parentOf(line) : line)

  useEffect(() => {
    if (!found) return
    const line = { tree: root, row: root.outline.starts.floorIndex(found[0]) }
    root.reveal(line.row)
    const visible = root.visibleLines()
    setLines(visible)
    setChosen(isClosing(line) ? parentOf(line) : line)
    setReveal({ index: visible.indexOf(line) })
  }, [found, root])

  const toggle = ({ tree, row }: JsonLine) => {
    tree.setOpen(row, !tree.isOpen(row))
    setLines(root.visibleLines())
  }

  const goTo = (from: number, step: 1 | -1) => {
    for (let index = from; index >= 0 && index < lines.count; index += step) {
      if (isClosing(lines.at(index))) continue
      setChosen(lines.at(index))
      setReveal({ index })
      return
    }
  }

  const move = ({ key }: KeyboardEvent) => {
    const index = selected ? lines.indexOf(selected) : -1
    const isOpen = selected?.tree.isOpen(selected.row)
    if (key === 'ArrowDown') goTo(index + 1, 1)
    else if (key === 'ArrowUp') goTo(index - 1, -1)
    else if (key === 'Home') goTo(0, 1)
    else if (key === 'End') goTo(lines.count - 1, -1)
    else if (!selected) return false
    else if (key === 'ArrowRight' && isOpen) goTo(index + 1, 1)
    else if (key === 'ArrowLeft' && !isOpen) goTo(lines.indexOf(parentOf(selected) ?? selected), -1)
    else if (['ArrowRight', 'ArrowLeft', 'Enter', ' '].includes(key)) toggle(selected)
    else return false
    return true
  }

  const openTo = (depth: number) => {
    root.openTo(depth)
    setLines(root.visibleLines())
  }
  return { lines, selected, reveal, select, toggle, openTo, move }
}
