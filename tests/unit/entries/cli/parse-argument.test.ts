import { expect, test } from 'vitest'
import { parseHeader, parseTime, parseUrl, parseWait } from '@/lib/entries/cli/input/parse-argument'

test.each(['3000/hooks', ':3000/hooks', ' localhost:3000/hooks ', 'HTTP://LOCALHOST:3000/hooks'])(
  '%j is a local URL',
  (given) => {
    expect(parseUrl(given)).toBe('http://localhost:3000/hooks')
  },
)

test.each(['2026-04-17T15:04:03Z', '2026-04-17 17:04:03+02:00', '1776438243', '1776438243000'])(
  '%s is read as one time',
  (given) => {
    expect(parseTime(given)).toBe('2026-04-17T15:04:03.000Z')
  },
)

test('a header’s value is sent as UTF-8, and none removes it', () => {
  expect(parseHeader('B:', parseHeader('A:  é '))).toEqual([
    ['A', '\xc3\xa9'],
    ['B', null],
  ])
})

test.each([
  ['a remote host without its protocol', () => parseUrl('shop.example/hooks')],
  ['a time without a zone', () => parseTime('2026-04-17T15:04:03')],
  ['a day that does not exist', () => parseTime('2026-02-31')],
  ['a header with a line break', () => parseHeader('A: 1\r\nB: 2')],
  ['a wait that no timer holds', () => parseWait('999999999')],
])('%s is refused', (_, parse) => {
  expect(parse).toThrow(/^(Give|Write) /)
})
