import { findHeader, type HeaderPair } from '@/lib/wire/request'
import { fieldOf, isContainer, type Value } from '../literal/value'
import type { DraftBody } from '../paste'
import { BODY_FIELDS, readBodyFields } from '../record/find-requests'
import { rebuildBodies, textBodies, toBodies } from '../record/to-bodies'
import { isGitHubPage } from '../record/to-headers'
import type { Section } from './split-sections'

const MAX_SECTIONS = 6
const JSON_START = /^[[{][[{\s]{0,200}"/

export const isLogRecord = (value: Value | undefined): boolean =>
  fieldOf(value, 'level', 'severity', 'levelname') !== undefined &&
  fieldOf(value, 'msg', 'message', 'event') !== undefined

function isJson(text: string): boolean {
  try {
    JSON.parse(text)
    return true
  } catch {
    return false
  }
}

/** Text that is no literal may go on over several lines, and only its stated size tells how far. */
function readText(text: string, { start, end }: Section, headers: HeaderPair[]): DraftBody[] {
  const statedEnd = start + Number(findHeader(headers, 'content-length'))
  const endsLine = statedEnd > start && /^\]?(?:[\r\n]|$)/.test(text.slice(statedEnd, statedEnd + 2))
  const stated: DraftBody[] = endsLine ? [{ text: text.slice(start, statedEnd), source: 'text' }] : []
  return [
    ...textBodies(text.slice(start, end), 'text'),
    ...stated,
    { text: text.slice(start), source: 'text' },
  ]
}

function readSection(text: string, section: Section, headers: HeaderPair[]): DraftBody[] {
  const { value, start, end, isBroken } = section
  if (!value) return readText(text, section, headers)
  const source = text.slice(start, end)
  if (!isContainer(value)) return toBodies(value, headers)
  // JSON that is cut off, broken or too large to read stays text.
  if (isBroken && JSON_START.test(source)) return [{ text: text.slice(start), source: 'text' }]
  const isWrapper = fieldOf(value, ...BODY_FIELDS) && (value.entries.length === 1 || isLogRecord(value))
  const inner = isWrapper ? readBodyFields(value, headers) : []
  const readings = toBodies(value, headers)
  if (isBroken || !isJson(source)) return [...inner, ...readings]
  const own: DraftBody = { text: source, source: 'text' }
  // A list of numbers is JSON too. It stands for bytes if they are text, or if only they fit the stated size.
  const [decoded] = readings
  if (decoded?.source === 'quoted')
    return /[^\t\r\n -\xff]/.test(decoded.text) ? [own, decoded] : [decoded, own]
  // GitHub's page shows the payload indented, whatever was sent.
  if (isGitHubPage(headers)) return [...rebuildBodies(value, headers), own]
  // Other JSON may have arrived as it stands, so another layout is for a finding to name.
  return [...inner, own, ...readings.filter((reading) => !/^[[{]/.test(reading.text))]
}

/** The readings of the sections that may be the body: labelled ones first, then literals, then other text. */
export function findBodies(text: string, sections: Section[], headers: HeaderPair[]): DraftBody[] {
  const rankOf = ({ label, value, start }: Section): number => {
    if (label === 'body') return 0
    if (isLogRecord(value) && !fieldOf(value, ...BODY_FIELDS)) return 4
    // A quoted sentence or a stack trace's bracket is likelier to be the log's own.
    const isData = isContainer(value)
      ? value.entries.length > 0
      : /^(?:[[{<]|[\w.%-]+=|$)/.test(value?.text.slice(0, 200) ?? '-')
    if (isData || value?.kind === 'cut') return 1
    return value && !text.startsWith('b', start) ? 3 : 2
  }
  return sections
    .filter(({ label }) => label !== 'headers')
    .map((section) => ({ section, rank: rankOf(section) }))
    .sort((one, other) => one.rank - other.rank)
    .slice(0, MAX_SECTIONS)
    .flatMap(({ section }) => readSection(text, section, headers))
}
