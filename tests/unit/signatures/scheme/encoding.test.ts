import { expect, test } from 'vitest'
import { decode } from '@/lib/signatures/scheme/encoding'
import { parseTimestamp } from '@/lib/signatures/scheme/timestamp'

test.each([
  ['hex', 'aB01', 'ab01'],
  ['hex', 'ab0', null],
  ['hex', 'ab01zz', null],
  ['base64', '+/8=', 'fbff'],
  ['base64', '+/8', null],
  ['base64', '-_8=', null],
  ['base64', '+/9=', null],
  ['base64', '+/ 8=', null],
  ['base64url', '-_8', 'fbff'],
  ['base64url', '-_8=', 'fbff'],
  ['base64url', '+/8', null],
])('%s reads %j as %s', (encoding, text, expected) => {
  expect(decode(text, encoding)?.toString('hex') ?? null).toBe(expected)
})

test.each([
  ['auto', '999999999999', 999_999_999_999_000],
  ['auto', '1000000000000', 1e12],
  ['s', '-5', null],
  ['s', '0x10', null],
  ['iso', '1970-01-01T01:00:00+01:00', 0],
  ['iso', '1970-01-01T00:00:01.5', 1500],
  ['iso', '1970-13-01T00:00:00Z', null],
  ['iso', '1', null],
])('a timestamp in %s reads %j as %s', (unit, text, expected) => {
  expect(parseTimestamp(text, unit)).toBe(expected)
})
