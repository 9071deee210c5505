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

test('far into a large body, a number is given only if it cannot have been rounded', () => {
  const json = `{"pad":"${'x'.repeat(600_000)}","small":7,"big":9007199254740993}`
  expect([read(json, 'small'), read(json, 'big')]).toEqual(['7', undefined])
})
