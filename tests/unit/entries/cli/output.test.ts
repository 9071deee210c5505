import { afterEach, expect, test, vi } from 'vitest'
import { printTable } from '@/lib/entries/cli/output/table'
import { printWrapped } from '@/lib/entries/cli/output/wrap'

function linesOnTerminal(columns: number, print: () => void) {
  const lines: string[] = []
  const terminal = {
    isTTY: true,
    columns,
    hasColors: () => false,
    write: (line: string) => lines.push(line.slice(0, -1)),
  }
  vi.spyOn(process, 'stdout', 'get').mockReturnValue(terminal as never)
  print()
  return lines
}

afterEach(() => vi.restoreAllMocks())

test('a table aligns wide, combining and escaped characters', () => {
  const rows = ['支付', 'Cafe\u0301', '💳', 'a\u202e'].map((name) => [name, 'x'])
  expect(linesOnTerminal(80, () => printTable(['NAME', 'ID'], rows))).toEqual([
    'NAME     ID',
    '支付     x',
    'Cafe\u0301     x',
    '💳       x',
    'a\\u202e  x',
  ])
})

test.each([
  ['wide', '支付成功', 2],
  ['combining', 'e\u0301'.repeat(4), 4],
])('a paragraph of %s characters wraps by the columns that it takes', (_, word, perLine) => {
  const words = (count: number) => Array(count).fill(word).join(' ')
  expect(linesOnTerminal(24, () => printWrapped(2, words(perLine + 1)))).toEqual([
    `  ${words(perLine)}`,
    `  ${word}`,
  ])
})
