import fc from 'fast-check'
import { expect, test } from 'vitest'
import { JsonDocument } from '@/lib/signatures/scheme/json-document'

const read = (json, path) => new JsonDocument(Buffer.from(json)).text(path.split('.'))

test.each([
  ['{"a":4000.0}', 'a', '4000.0'],
  ['\ufeff {"a": 1E+2 }', 'a', '1E+2'],
  ['{"x":{"a":1.0},"y":[{},[],{"a":1.00}],"a":1.000}', 'y.2.a', '1.00'],
  ['{"\\u0061":12345678901234567891}', 'a', '12345678901234567891'],
  ['{"a":1.0,"a":2.0}', 'a', '2.0'],
  ['{"s":"\\"a\\":5.0","a":5.00}', 'a', '5.00'],
  ['{"a":false}', 'a', 'false'],
  ['{"a":null}', 'a', undefined],
  ['{"a":1', 'a', undefined],
])('%s has at %s the text %s', (json, path, expected) => {
  expect(read(json, path)).toBe(expected)
})

test('a number is found as written, whatever stands before it', () => {
  const property = fc.property(fc.json(), fc.json(), (first, second) => {
    expect(read(`{"before":${first},"list":[${second},{"n":7.50}]}`, 'list.1.n')).toBe('7.50')
  })
  fc.assert(property, { seed: 3, numRuns: 300 })
})

test('far into a large body, a number is still as it was written', () => {
  const json = `{"pad":[${'{},'.repeat(600_000)}0],"data":{"big":9007199254740993}}`
  expect(read(json, 'data.big')).toBe('9007199254740993')
})

test('every path gives what JSON.parse gives, in a small body and in a large one', () => {
  const compare = (document, value, steps) => {
    const isContainer = typeof value === 'object' && value !== null
    expect(document.text(steps)).toBe(isContainer || value === null ? undefined : String(value))
    if (!isContainer) return
    expect(document.keys(steps).sort()).toEqual(Object.keys(value).sort())
    for (const [key, child] of Object.entries(value)) compare(document, child, [...steps, key])
  }
  const agrees = (padding) =>
    fc.property(fc.json({ stringUnit: 'binary', maxDepth: 5 }), (json) => {
      const document = new JsonDocument(Buffer.from(`[${json}${padding}]`))
      compare(document, JSON.parse(`[${json}]`), [])
      expect(document.passedLimit).toBeUndefined()
    })
  fc.assert(agrees(''), { seed: 4, numRuns: 500 })
  fc.assert(agrees(' '.repeat(1 << 20)), { seed: 5, numRuns: 30 })
})

test('a limit is noted only when a path runs into it', () => {
  const wide = Array.from({ length: 30_000 }, (_, index) => `"k${index}":${index}`).join()
  const json = `{"list":[${'7,'.repeat(600_000)}7],"more":{"wide":{${wide}}},"id":"last"}`
  const readNoting = (path) => {
    const document = new JsonDocument(Buffer.from(json))
    return [document.text(path.split('.')), document.passedLimit !== undefined]
  }
  expect(readNoting('id')).toEqual(['last', false])
  expect(readNoting('list.99')).toEqual(['7', false])
  expect(readNoting('list.id')).toEqual([undefined, false])
  expect(readNoting('list.100')).toEqual([undefined, true])
  expect(readNoting('more.wide.k1')).toEqual(['1', true])
  expect(new JsonDocument(Buffer.from(json)).count(['list'])).toBe(600_001)
})
