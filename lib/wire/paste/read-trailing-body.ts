import { findHeader, type HeaderPair } from '../request'
import { findBodies } from './log/find-bodies'
import { splitSections, type Sections } from './log/split-sections'
import { stripPrefixes } from './log/strip-prefixes'
import type { DraftBody } from './paste'
import { textBodies } from './record/to-bodies'

/** Above this size, the text is not searched for a log's labels and literals. */
const MAX_SEARCHED_BYTES = 1024 * 1024
const CHUNK_SIZE_LINE = /^[\da-f]{1,8}[;\r\n]/i
const RESPONSE_LINE = /\n(?:< )?HTTP\/\d(?:\.\d)? \d{3}/

function isAsOnTheWire(text: string, headers: HeaderPair[]): boolean {
  if (String(text.length) === findHeader(headers, 'content-length')) return true
  return findHeader(headers, 'transfer-encoding') !== undefined && CHUNK_SIZE_LINE.test(text)
}

function withoutResponse(text: string): string {
  const responseAt = text.search(RESPONSE_LINE)
  return responseAt < 0 ? text : text.slice(0, responseAt)
}

/** A log or a page starts the body with a label, a literal or a further blank line. */
function startsAsLogged({ text, sections: [first] }: Sections): boolean {
  if (/^[\r\n]/.test(text) || first?.label === 'body') return true
  return first?.value !== undefined && !first.isBroken && text.slice(0, first.start).trim() === ''
}

/** The readings of what follows plain header lines. It is the body as it stands, unless it is labelled or quoted. */
export function readTrailingBody(whole: string, headers: HeaderPair[]): DraftBody[] {
  if (isAsOnTheWire(whole, headers)) return [{ text: whole, source: 'text' }]
  const text = withoutResponse(whole)
  const decoded = textBodies(text, 'text').filter(({ source }) => source !== 'text')
  const asItStands: DraftBody[] = [{ text, source: 'text' }, ...decoded]
  if (text.length > MAX_SEARCHED_BYTES) return asItStands

  const split = splitSections(stripPrefixes(text))
  const logged = findBodies(split.text, split.sections, headers)
  // Blank space at the end may have been signed, so it is not dropped for nothing.
  const likeliest = logged[0]?.text ?? ''
  const isOnlyTrimmed = text.startsWith(likeliest) && text.slice(likeliest.length).trim() === ''
  return startsAsLogged(split) && !isOnlyTrimmed ? [...logged, ...asItStands] : [...asItStands, ...logged]
}
