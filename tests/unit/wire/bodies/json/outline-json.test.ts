import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { outlineJson } from '@/lib/wire/bodies/json/outline-json'
import { runAtOnce } from '@/lib/wire/bodies/run-in-slices'

const read = (text) => runAtOnce(outlineJson(text))

/** Joins the rows again, which must give the text without its whitespace. */
function joinRows(outline) {
  return Array.from({ length: outline.rowCount }, (_, row) => {
    const key = outline.text.slice(...outline.keySpan(row))
    const opens = outline.childCount(row) > 0
    const value = opens ? outline.source(row)[0] : outline.source(row)
    return `${key && `${key}:`}${value}${!opens && outline.hasComma(row) ? ',' : ''}`
  }).join('')
}

describe('outlining JSON', () => {
  test('keeps numbers, escapes and repeated keys as they were sent', () => {
    const text = String.raw`{"a":4000.0,"a":12345678901234567890123,"\u0062":"\/\u00E9","e":1E+2,"z":-0}`
    expect(joinRows(read(text).outline)).toBe(text)
  })

  test('gives each value its path and content', () => {
    const { outline } = read('{"data": {"items": [1, {"unit price": "a\\nb"}]}}')
    expect(outline.path(5)).toBe('data.items[1]["unit price"]')
    expect(outline.content(5)).toBe('a\nb')
    expect(outline.content(2)).toBe('[1, {"unit price": "a\\nb"}]')
  })

  test('takes a byte-order mark, and values on lines of their own', () => {
    expect([...read('\ufeff{"a":1}\r\n{"a":2}\n').outline.children(-1)]).toEqual([0, 3])
  })

  test('takes 200,000 levels of nesting', () => {
    const { outline } = read(`${'['.repeat(200_000)}1${']'.repeat(200_000)}`)
    expect(outline.depths.get(200_000)).toBe(200_000)
    expect(outline.path(200_000)).toHaveLength(600_000)
  })

  test.each([
    ['{"a":1,}', 'expected a key in double quotes at line 1, column 8'],
    ['{\n  "a": 1\n  "b": 2\n}', 'expected a comma or } at line 3, column 3'],
    ["{'a':1}", 'expected a key in double quotes at line 1, column 2'],
    ['{"a"}', 'expected a colon at line 1, column 5'],
    ['{"a":}', 'expected a value at line 1, column 6'],
    ['[1] // note', 'expected the end at line 1, column 5'],
    ['{"a":[1', 'it ends where a comma or ] should follow'],
  ])('says where %j goes wrong', (text, problem) => {
    expect(read(text).problem).toContain(problem)
  })

  test('any JSON value comes back whole, however it is indented', () => {
    fc.assert(
      fc.property(fc.jsonValue({ stringUnit: 'binary' }), fc.constantFrom(0, 2, '\t'), (value, indent) => {
        expect(joinRows(read(JSON.stringify(value, null, indent)).outline)).toBe(JSON.stringify(value))
      }),
      { seed: 1, numRuns: 300 },
    )
  })

  test('agrees with JSON.parse on what is valid', () => {
    const token = fc.constantFrom(
      ...'{}[],:" \t\\-.e01/',
      '"a"',
      '"a":',
      'true',
      'null',
      'nullx',
      '\u00a0',
      '\\u00',
    )
    fc.assert(
      fc.property(fc.string({ unit: token, maxLength: 7 }), (text) => {
        let isValid = true
        try {
          JSON.parse(text)
        } catch {
          isValid = false
        }
        expect(read(text).outline !== undefined).toBe(isValid)
      }),
      { seed: 2, numRuns: 20_000 },
    )
  })
})
