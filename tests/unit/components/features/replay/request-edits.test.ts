import fc from 'fast-check'
import { expect, test } from 'vitest'
import { asTyped, indentJson, restoreLineEnds, toText } from '@/components/features/replay/body-text'
import { toHeaderEdits, toHeaderText } from '@/components/features/replay/header-text'
import { MASK } from '@/lib/deliveries/store/stored-headers'
import { editHeaders } from '@/lib/sending/replays/edit-headers'

const texts = fc.string({ unit: fc.constantFrom('a', 'b', 'é', '\r', '\n', '\r\n', '\ufeff'), maxLength: 30 })

test('any text comes back from a textarea as it went in', () => {
  fc.assert(
    fc.property(texts, (text) => {
      const original = toText(Buffer.from(text))!
      expect(restoreLineEnds(original, asTyped(original))).toBe(text)
    }),
    { seed: 5, numRuns: 500 },
  )
})

test.each([
  ['a\r\nb\nc\r\n', 'a\nB\nc\n', 'a\r\nB\nc\r\n'],
  ['a\r\nb', 'a\nnew\nb\nlast', 'a\r\nnew\r\nb\r\nlast'],
  ['a\nb\r\nc\nd', 'b\nc\nD', 'b\r\nc\nD'],
])('an edit of %j keeps the ends of its lines', (original, typed, expected) => {
  expect(restoreLineEnds(original, typed)).toBe(expected)
})

test('bytes that a text field would damage are not offered as text', () => {
  expect([toText(Uint8Array.of(0xe9, 0x41)), toText(Uint8Array.of(0x41, 0))]).toEqual([null, null])
})

test('indenting rewrites no number or escape', () => {
  expect(indentJson('{"a":4000.0,"b":[12345678901234567890,"\\u00e9"]}')).toBe(
    '{\n  "a": 4000.0,\n  "b": [\n    12345678901234567890,\n    "\\u00e9"\n  ]\n}',
  )
})

const stored = [
  ['Host', 'old'],
  ['X-A', '1'],
  ['X-Token', MASK],
  ['x-a', '2'],
  ['X-Gone', 'x'],
]

test('only changed headers become edits, so a masked one stays as stored', () => {
  expect(toHeaderEdits(stored, `\r\n${toHeaderText(stored).replaceAll('\n', '  \r\n')}`)).toEqual([])
  const edits = toHeaderEdits(stored, `X-A: 1\nX-Token: ${MASK}\nx-a:3\n X-New : a: b`)
  expect(editHeaders(stored, edits)).toEqual([
    ['Host', 'old'],
    ['X-A', '1'],
    ['x-a', '3'],
    ['X-Token', MASK],
    ['X-New', 'a: b'],
  ])
})

test.each([
  ['X-A: 1\nnonsense', /Line 2/],
  ['Content-Length: 1', /made anew/],
  ['X-A: “1”', /Latin-1/],
])('the headers %j are refused with the cause', (text, message) => {
  expect(() => toHeaderEdits(stored, text)).toThrow(message)
})
