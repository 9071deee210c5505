import fc from 'fast-check'
import { expect, test } from 'vitest'
import { runAtOnce } from '@/lib/wire/bodies/run-in-slices'
import { splitInvisible } from '@/lib/wire/bodies/split-invisible'
import { splitRows } from '@/lib/wire/bodies/split-rows'

test('rows cover the text, stay short, number its lines and cut no character in two', () => {
  fc.assert(
    fc.property(
      fc.string({ unit: fc.constantFrom('a', 'bcd', '😀', '\r\n', '\n'), maxLength: 40 }),
      (text) => {
        const { starts, lineNumbers } = runAtOnce(splitRows(text, 5))
        const rows = Array.from({ length: starts.length }, (_, row) =>
          text.slice(starts.get(row), row + 1 < starts.length ? starts.get(row + 1) : undefined),
        )
        expect(rows.join('')).toBe(text)
        expect(rows.filter((row) => row.length > 7 || !row.isWellFormed())).toEqual([])
        expect(rows.filter((_, row) => lineNumbers.get(row) > 0)).toHaveLength(
          text.match(/[^\n]*\n|[^\n]+/g)?.length ?? 0,
        )
      },
    ),
    { seed: 1, numRuns: 500 },
  )
})

test('characters that mislead always get a sign, and whitespace gets one on demand', () => {
  const signs = (all) =>
    splitInvisible('\ufeffa b\u202e\u200b\r\n', all).flatMap((piece) => piece.sign?.label ?? [])
  expect(signs(false)).toEqual(['BOM', 'U+202E'])
  expect(signs(true)).toEqual(['BOM', '·', 'U+202E', 'ZWSP', 'CR', 'LF'])
})
