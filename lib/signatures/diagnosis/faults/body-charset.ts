import { isAscii, isUtf8 } from 'node:buffer'
import { defineBodyKind, editBytes, MAX_REWRITTEN_BYTES } from './body-kind'
import { CHARSETS, decodeIn, encodeIn } from './charsets'

type Recoding = [cost: number, words: string, recode: (body: Buffer) => Buffer | null]

const asText = (edit: (text: string) => string) => (body: Buffer) => Buffer.from(edit(body.toString()))
/** Normalising sorts a run of marks in quadratic time, and no real text has a long one. */
const normalise = (text: string, form: string): string =>
  /[\p{M}\uff9e\uff9f]{64}/u.test(text) ? text : text.normalize(form)
const utf16 = (text: string): Buffer => Buffer.from(text, 'utf16le')

function* fromUtf8(): Generator<Recoding> {
  for (const [charset, cost] of CHARSETS) {
    yield [
      cost,
      `encoded as ${charset}, but it arrived as UTF-8`,
      (body) => encodeIn(charset, body.toString()),
    ]
    yield [
      cost + 1,
      `with its UTF-8 misread as ${charset} and encoded again`,
      (body) => Buffer.from(decodeIn(charset, body)),
    ]
  }
  yield [
    2,
    'with each character cut to one byte, as Node’s latin1 and binary do',
    (body) => Buffer.from(body.toString(), 'latin1'),
  ]
  yield [
    2,
    'encoded as ASCII, with ? for each character outside ASCII',
    asText((text) => text.replace(/[^\0-\x7f]/gu, '?')),
  ]
  yield [
    3,
    'encoded as ASCII, with ? for each character outside ASCII',
    asText((text) => text.replace(/[^\0-\x7f]/g, '?')),
  ]
  yield [
    3,
    'decoded as ASCII, with ? for each byte outside ASCII',
    editBytes((text) => text.replace(/[\x80-\xff]/g, '?')),
  ]
  yield [
    3,
    'decoded as ASCII, with U+FFFD for each byte outside ASCII',
    (body) => Buffer.from(body.toString('latin1').replace(/[\x80-\xff]/g, '\ufffd')),
  ]
  yield [3, 'without its characters outside ASCII', editBytes((text) => text.replace(/[\x80-\xff]/g, ''))]
  yield [
    3,
    'decoded as ASCII, which drops the top bit of each byte',
    (body) => Buffer.from(body.toString('ascii')),
  ]
  yield [
    4,
    'with U+FFFD for each character outside ASCII',
    asText((text) => text.replace(/[^\0-\x7f]/gu, '\ufffd')),
  ]
  yield [
    4,
    'encoded as Latin-1, without the characters that it lacks',
    (body) => encodeIn('Latin-1', body.toString(), ''),
  ]
  yield [3, 'with its accents composed (Unicode NFC)', asText((text) => normalise(text, 'NFC'))]
  yield [3, 'with its accents decomposed (Unicode NFD)', asText((text) => normalise(text, 'NFD'))]
  yield [5, 'in Unicode’s compatibility form (NFKC)', asText((text) => normalise(text, 'NFKC'))]
  yield [5, 'with its accents removed', asText((text) => normalise(text, 'NFD').replace(/\p{M}/gu, ''))]
}

function* recodingsOf(body: Buffer): Generator<Recoding> {
  const isWide = body.length % 2 === 0 && (body[0] === 0 || body[1] === 0 || (body[0] ?? 0) >= 0xfe)
  if (isWide) {
    for (const label of ['utf-16le', 'utf-16be']) {
      yield [
        1,
        'as UTF-8, but it arrived as UTF-16',
        (one) => Buffer.from(new TextDecoder(label).decode(one)),
      ]
    }
  }
  if (isUtf8(body)) {
    if (!isAscii(body)) yield* fromUtf8()
    const hasReplacement = body.includes('\ufffd')
    for (let byte = 0x80; byte <= 0xff && hasReplacement; byte++) {
      yield [
        8,
        'before a byte of another charset was replaced by U+FFFD',
        editBytes((text) => text.replaceAll('ï¿½', String.fromCharCode(byte))),
      ]
    }
    yield [3, 'encoded as UTF-16, but it arrived as UTF-8', (one) => utf16(one.toString())]
    yield [5, 'encoded as UTF-16, but it arrived as UTF-8', (one) => utf16(`\ufeff${one.toString()}`)]
    yield [
      5,
      'encoded as big-endian UTF-16, but it arrived as UTF-8',
      (one) => utf16(one.toString()).swap16(),
    ]
    yield [
      5,
      'encoded as big-endian UTF-16, but it arrived as UTF-8',
      (one) => utf16(`\ufeff${one.toString()}`).swap16(),
    ]
    return
  }
  yield [1, 'decoded as UTF-8, which turns its invalid bytes into U+FFFD', asText((text) => text)]
  yield [3, 'decoded as UTF-8, without its invalid bytes', asText((text) => text.replaceAll('\ufffd', ''))]
  for (const [charset, cost] of CHARSETS) {
    yield [cost, `as UTF-8, but it arrived as ${charset}`, (one) => Buffer.from(decodeIn(charset, one))]
  }
}

export const bodyCharset = defineBodyKind({
  code: 'body_charset',
  step: 'charset',
  label: 'charsets',
  effort: 6,
  fix: {
    request:
      'Make the sender, and every relay on the way, keep the body in one charset. UTF-8 is the usual one.',
    app: 'Hash the raw bytes of the request. If you must go through a string, use UTF-8 both ways.',
  },
  *generate({ start }) {
    if (start.body.length > MAX_REWRITTEN_BYTES) return
    const isMojibake = /Ã[\x82\x83]Â|Ã¢(â|Â)|Ã[\x84\x85\x90\x91]/.test(start.body.toString('latin1'))
    for (const [cost, words, body] of recodingsOf(start.body)) {
      const isUndoing =
        isMojibake && words.startsWith('encoded as') && words.endsWith('UTF-8') && !words.includes('16')
      yield {
        cost,
        detail: isUndoing
          ? 'the body before its UTF-8 was misread and encoded a second time'
          : `the body ${words}`,
        body,
      }
    }
  },
})
