import fc from 'fast-check'
import { expect, test } from 'vitest'
import { toTokens } from '@/lib/deliveries/search/to-tokens'

const tokensOf = (body: string | Uint8Array, type = 'text/plain') =>
  toTokens({
    id: 'dlv_1',
    eventId: null,
    eventType: null,
    objectId: null,
    remoteAddress: null,
    target: '/',
    headers: JSON.stringify([['Content-Type', type]]),
    body: Buffer.from(body),
  })

const TYPES = [
  'text/plain; charset=utf-16',
  'text/plain; charset=iso-2022-kr',
  'application/x-www-form-urlencoded',
  'multipart/mixed; boundary=b',
  '',
]
const PIECES = [
  '{"',
  '\\u0000',
  '\\ud800',
  '\\',
  '"',
  '<',
  '&#x110000;',
  '&#0;',
  '%ff',
  'a=',
  '&',
  '\n--b\n',
  "'",
  '_',
  'ŉ',
  '⑴',
]

// One body that made the indexer throw would hold up every delivery after it.
test('any body gives tokens that no index could take for syntax', () =>
  fc.assert(
    fc.asyncProperty(
      fc.oneof(
        fc.uint8Array(),
        fc.string({ unit: 'binary' }),
        fc.string({ unit: fc.constantFrom(...PIECES) }),
      ),
      fc.constantFrom(...TYPES),
      async (body, type) => {
        for (const token of await tokensOf(body, type))
          expect(token).toMatch(/^(?:[-_.@/+]|#?(?:[a-z\d]|[^\p{ASCII}\p{Cs}\s])+)$/u)
      },
    ),
    { seed: 5, numRuns: 1000 },
  ))

test.each([
  ['text that grows when normalised', '\ufdfa'.repeat(90_000)],
  ['one endless run of marks', `a${'\u0301\u0316'.repeat(60_000)}`],
  ['one endless word', 'é'.repeat(130_000)],
  ['a string of escapes that never ends', `"${'\\"'.repeat(130_000)}`],
])('%s stays within what an index takes', async (_, body) => {
  const tokens = await tokensOf(body)
  expect(Buffer.byteLength(tokens.join(''))).toBeLessThanOrEqual(330_000)
  expect(tokens.filter(({ length }) => length > 49)).toEqual([])
})
