import { describe, expect, test } from 'vitest'
import { JsonTree } from '@/lib/wire/bodies/json/json-tree'
import { outlineEmbeddedJson } from '@/lib/wire/bodies/json/outline-json'

const treeOf = (value) => new JsonTree(outlineEmbeddedJson(JSON.stringify(value))!)

function paths(tree) {
  const lines = tree.visibleLines()
  return Array.from({ length: lines.count }, (_, index) => lines.at(index))
    .filter((line) => line.tree.outline.kind(line.row) !== 'close')
    .map((line) => line.tree.path(line.row))
}

describe('folding JSON', () => {
  test('a folded value hides what is in it, until that is revealed', () => {
    const tree = treeOf({ a: { b: [1] }, c: 2 })
    tree.setOpen(1, false)
    expect(paths(tree)).toEqual(['', 'a', 'c'])
    expect(tree.visibleLines().indexOf({ tree, row: 3 })).toBe(-1)
    expect(tree.visibleLines().indexOf({ tree, row: 6 })).toBe(2)
    tree.reveal(3)
    expect(paths(tree)).toEqual(['', 'a', 'a.b', 'a.b[0]', 'c'])
  })

  test('after folding all, values open one level at a time', () => {
    const tree = treeOf({ a: { b: [1] }, c: [2] })
    tree.openTo(1)
    expect(paths(tree)).toEqual(['', 'a', 'c'])
    tree.setOpen(1, true)
    expect(paths(tree)).toEqual(['', 'a', 'a.b', 'c'])
  })

  test('a string that holds JSON unfolds in place, and other strings do not', () => {
    const tree = treeOf({ detail: JSON.stringify({ amount: '1.50' }), note: '[not json' })
    expect([tree.canOpen(1), tree.canOpen(2)]).toEqual([true, false])
    tree.setOpen(1, true)
    expect(paths(tree)).toEqual(['', 'detail', 'detail', 'detail.amount', 'note'])
  })
})
