import type { Span } from '../span'

const LONG_WORDS =
  'pass(?:word|wd|phrase|code)|secret|token|credentials?|authorization|cookie|(?:api|access|private|auth|signing)[_-]?key|' +
  'phones?|msisdn|mobile|whatsapp|e-?mails?|(?:card|cc|account)[_-]?(?:number|num|no)|card(?:\\[|%5B)number|security[_-]?code'
// These also end harmless words (japan, hotel, spin), so they count only as a word of their own.
const SHORT_WORDS = 'pan|cv[cv]2?|pin|otp|pwd|tel|fax|cell|iban|wa_id|contact'
const SUFFIX = '(?:[_-]?(?:numbers?|num|no|address|key|value|hash|\\d))?(?:\\]|%5D)?'
const NAME = new RegExp(`(?:${LONG_WORDS}|(${SHORT_WORDS}))${SUFFIX}(?![a-z\\d_-])`, 'gi')

/** How each format goes on from a field's name to its value, which is the group. */
const VALUE_SYNTAXES = [
  /"\s{0,64}:\s{0,64}"((?:[^"\\]|\\.){0,4096})/dy, // JSON string
  /\\+"\s{0,8}:\s{0,8}\\+"([^"]{0,4096}?)\\+"/dy, // JSON inside a JSON string
  /\\*"\s{0,64}:\s{0,64}(-?\d[\d.]{0,64})/dy, // JSON number
  /%22\+?%3A\+?(?:%22)?(.{0,4096}?)(?:%22|%2C|%7D)/diy, // JSON inside a form
  /"\r?\n(?:[^\r\n]{1,256}\r?\n){0,4}\r?\n([^\r\n]{0,4096})/dy, // multipart
  /(?:\s[^<>]{0,256})?>\s{0,64}(?:<!\[CDATA\[)?([^<\s][^<]{0,4096}?)(?:\]\]>)?\s{0,64}<\//dy, // XML element
  /=\\?["']([^"']{0,4096})/dy, // XML attribute
  /=([^&\s"]{0,4096})/dy, // form or query
  /: ?([^\r\n"]{0,4096})/dy, // header line
]
const JSON_CONTAINER = /"\s{0,64}:\s{0,64}[[{]([^\]}]{0,2048})/dy
const JSON_SCALAR = /"((?:[^"\\]|\\.)*)"(\s*:)?|(\d[\d.]*)/dg

function startsWord(text: string, index: number): boolean {
  const before = text.charAt(index - 1)
  if (!/[a-z]/i.test(before) || text.endsWith('%5B', index)) return true
  return /[a-z]/.test(before) && /[A-Z]/.test(text.charAt(index))
}

function* findNameEnds(text: string): Generator<number> {
  for (const { 0: name, 1: shortWord, index } of text.matchAll(NAME)) {
    if (!shortWord || startsWord(text, index)) yield index + name.length
  }
}

function matchGroupAt(pattern: RegExp, text: string, index: number): Span | undefined {
  pattern.lastIndex = index
  return pattern.exec(text)?.indices?.[1]
}

function* findScalars(text: string, [start, end]: Span): Generator<Span> {
  for (const match of text.slice(start, end).matchAll(JSON_SCALAR)) {
    const isKey = match[2] !== undefined
    const span = match.indices?.[1] ?? match.indices?.[3]
    if (span && !isKey) yield [start + span[0], start + span[1]]
  }
}

/** Whether a header or field of this name holds something to hide, whatever its value looks like. */
export function isSensitiveName(name: string): boolean {
  return [...findNameEnds(name)].includes(name.length)
}

/** Finds the values of fields with a sensitive name, in JSON, forms, multipart, XML and header lines. */
export function findSensitiveFields(text: string): Span[] {
  const spans: Span[] = []
  let coveredTo = 0
  for (const nameEnd of findNameEnds(text)) {
    if (nameEnd < coveredTo) continue
    const container = matchGroupAt(JSON_CONTAINER, text, nameEnd)
    const value =
      container ?? VALUE_SYNTAXES.map((syntax) => matchGroupAt(syntax, text, nameEnd)).find(Boolean)
    if (!value) continue
    spans.push(...(container ? findScalars(text, container) : [value]))
    coveredTo = value[1]
  }
  return spans
}
