import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { compareBytes } from '@/lib/wire/bodies/compare/compare-bytes'
import { compareHeaders } from '@/lib/wire/bodies/compare/compare-headers'
import { compareStructure, MAX_CHANGES } from '@/lib/wire/bodies/compare/compare-structure'
import { maskSlices } from '@/lib/wire/bodies/mask/mask-slices'
import { readBody } from '@/lib/wire/bodies/read-body'
import { runAtOnce } from '@/lib/wire/bodies/run-in-slices'

const read = (text) => runAtOnce(readBody(Buffer.from(text)))
const plain = (text) => (start, end) => text.slice(start, end)
const structure = (a, b, slices = plain) => runAtOnce(compareStructure(read(a), read(b), slices))
const changes = (a, b, slices?) =>
  structure(a, b, slices)!.changes.map((each) => Object.values(each).join(' ').trim())
const bytes = (a, b) => runAtOnce(compareBytes(Buffer.from(a), Buffer.from(b)))

test('headers pair by name in any case, and repeats by their turn', () => {
  const a = [
    ['X-A', '1'],
    ['X-A', '2'],
    ['Host', 'h'],
  ]
  const b = [
    ['New', 'n'],
    ['x-a', '3'],
  ]
  expect(compareHeaders(a, b)).toEqual([
    { name: 'X-A', a: '1', b: '3' },
    { name: 'X-A', a: '2' },
    { name: 'Host', a: 'h' },
    { name: 'New', b: 'n' },
  ])
})

describe('comparing by structure', () => {
  test.each([
    ['{"a":1,"b":{"c":2}}', '{ "a": 1, "b": { "c": 2 } }', []],
    ['{"a":{"b":1},"c":1}', '{"a":{"b":"1"},"d":[]}', ['a.b changed 1 "1"', 'c removed 1', 'd added  []']],
    [
      '{"n":4000.0,"s":"\\u00e9"}',
      '{"n":4e3,"s":"é"}',
      ['n respelled 4000.0 4e3', 's respelled "\\u00e9" "é"'],
    ],
    ['[9007199254740993]', '[9007199254740992]', ['[0] changed 9007199254740993 9007199254740992']],
    ['{"a":{"x":1,"y":2}}', '{"a":{"y":2,"x":1}}', ['a reordered']],
    ['{"a":1,"a":2}', '{"a":1,"a":3}', ['a changed 2 3']],
    ['[1,2,3]', '[0,1,2,3]', ['[0] added  0']],
    ['{"detail":"{\\"n\\":1,\\"m\\":1}"}', '{"detail":"{\\"n\\":2,\\"m\\":1}"}', ['detail.n changed 1 2']],
    ['a=1&b=x+y', 'a=2&b=x%20y', ['a changed "1" "2"']],
  ])('%s and %s', (a, b, expected) => {
    expect(changes(a, b)).toEqual(expected)
  })

  test('a masked value is still reported as changed', () => {
    expect(changes('{"pin":"12"}', '{"pin":"34"}', maskSlices)).toEqual(['pin changed "••" "••"'])
    expect(changes('{"pin":"[1]"}', '{"pin":"[2]"}', maskSlices)).toEqual(['pin changed "•••" "•••"'])
  })

  test('says when it stopped early, and leaves other formats to the bytes', () => {
    const many = structure(JSON.stringify(Array(900).fill(1)), JSON.stringify(Array(900).fill(2)))
    expect([many.complete, many.changes.length]).toEqual([false, MAX_CHANGES])
    const deep = (value) => `${'['.repeat(20_000)}${value}${']'.repeat(20_000)}`
    expect(structure(deep(1), deep(2)).complete).toBe(false)
    expect(structure('{}', 'words')).toBeUndefined()
  })

  test('finds a change exactly when two values differ', () => {
    const key = fc.constantFrom('a', 'b')
    const value = fc.anything({ key, values: [fc.constantFrom(1, 2, 'a', null)], maxDepth: 2, maxKeys: 2 })
    fc.assert(
      fc.property(value, value, (a, b) => {
        const isSame = JSON.stringify(a) === JSON.stringify(b)
        expect(changes(JSON.stringify([a]), JSON.stringify([b], null, 1)).length === 0).toBe(isSame)
      }),
      { seed: 1, numRuns: 1000 },
    )
  })
})

describe('comparing by bytes', () => {
  test('marks whole words, and gives the offset of the first byte that differs', () => {
    const { textA, textB, edits, firstDifference } = bytes('é paid 100\n', 'é paid 109\r\n')
    expect(edits.map(({ a, b }) => [textA.slice(...a), textB.slice(...b)])).toEqual([['100', '109\r']])
    expect(firstDifference).toBe(10)
  })

  test('tells apart bytes that are not valid UTF-8', () => {
    expect(bytes([0xfe], [0xff])).toMatchObject({ isUtf8: false, textA: '\xfe', textB: '\xff' })
  })

  test('gives one span when there is too much to align', () => {
    const { aligned, edits } = bytes(`( ${'a '.repeat(5000)})`, `( ${'b '.repeat(5000)})`)
    expect([aligned, edits]).toEqual([false, [{ a: [2, 10_001], b: [2, 10_001] }]])
  })

  test('the edits turn A into B', () => {
    const text = fc.string({ unit: fc.constantFrom(...'ab ,\n😀😁é'), maxLength: 20 })
    fc.assert(
      fc.property(text, text, (a, b) => {
        const patched = bytes(a, b).edits.reduceRight(
          (result, edit) => result.slice(0, edit.a[0]) + b.slice(...edit.b) + result.slice(edit.a[1]),
          a,
        )
        expect(patched).toBe(b)
      }),
      { seed: 2, numRuns: 2000 },
    )
  })
})
