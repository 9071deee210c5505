import { findHeader, type HeaderPair } from '@/lib/wire/request'
import { languageOf } from '../literal/read-literal'
import { isContainer, plainName, type Value } from '../literal/value'
import type { Draft } from '../paste'
import { findRequests, readHeaders } from '../record/find-requests'
import { isGitHubPage, isSignatureHeader, toHeaders } from '../record/to-headers'
import { findBodies } from './find-bodies'
import { splitSections, type Section, type Sections } from './split-sections'
import { stripPrefixes } from './strip-prefixes'

export const BODY_ALONE = 'a body without headers'

const MESSAGE_FIELDS = ['message', 'msg', 'log', 'textpayload']
const MAX_NESTING = 2
/** Each search for a body looks at every section, so only a few requests of a log get one. */
const MAX_SEARCHES = 20

interface Found {
  draft: Draft
  section?: Section
}

export const isSigned = ({ headers }: Draft): boolean => headers.some(isSignatureHeader)

/** A log service's CSV export quotes each message, and doubles the quotes inside it. */
function unquoteCsv(text: string): string {
  const columns = /^[\w@," .-]{1,400}(?=\r?\n)/.exec(text)?.[0].split(',') ?? []
  if (columns.length < 2 || !columns.some((name) => MESSAGE_FIELDS.includes(plainName(name)))) return text
  return text.replace(/""?/g, (quotes) => (quotes.length === 2 ? '"' : '\n'))
}

/** The lines that a log service or Docker keeps inside JSON. */
function messagesOf(value: Value | undefined, key = 'message'): string[] {
  if (isContainer(value)) return value.entries.flatMap(([name, one]) => messagesOf(one, name))
  const isMessage = value?.kind === 'string' && MESSAGE_FIELDS.includes(plainName(key))
  return isMessage ? [value.text.replace(/\n$/, '')] : []
}

function requestsIn(text: string, section: Section): Found[] {
  const { value, label, start } = section
  if (!value) return []
  const drafts = findRequests(value)
  const labelled = label === 'headers' && drafts.length === 0 ? readHeaders(value) : []
  if (labelled.length > 0) drafts.push({ form: '', headers: labelled, bodies: [] })
  const language = languageOf(text.slice(start, start + 200))
  const syntax = language === 'JSON' ? 'in JSON' : `as ${language} prints it`
  return drafts.map((draft) => {
    const isPlain = draft.form && language === 'JSON'
    return {
      draft: { ...draft, form: isPlain ? draft.form : `${draft.form || 'a request'} ${syntax}` },
      section,
    }
  })
}

function formOfLines(headers: HeaderPair[]): string {
  if (isGitHubPage(headers)) return 'GitHub’s delivery page'
  return headers.length === 1 && findHeader(headers, 'signature')
    ? 'a signature and a body'
    : 'headers and a body'
}

function findAll({ text, sections, lines }: Sections): Found[] {
  const fromLines = lines
    .map(toHeaders)
    .map((headers): Found => ({ draft: { form: formOfLines(headers), headers, bodies: [] } }))
  const hasHeaders = ({ draft }: Found): boolean => draft.headers.some(([name]) => !name.startsWith(':'))
  const inSections = (isBody: boolean): Found[] =>
    sections.filter(({ label }) => (label === 'body') === isBody).flatMap((one) => requestsIn(text, one))
  const found = [...inSections(false), ...fromLines.filter(hasHeaders)]
  // A line such as "data: {…}" may hold a whole request.
  const all = found.length > 0 ? found : inSections(true)
  // Beside signed requests, a lone set of other headers is a response's, or a part of a body.
  if (!all.some(({ draft }) => isSigned(draft))) return all
  return all.filter(({ draft }) => isSigned(draft) || draft.bodies.length > 0)
}

/** The same signatures, printed twice in a row, are one request. */
function withoutRepeats(all: Found[]): Found[] {
  const marks = all.map(({ draft }) =>
    draft.headers
      .filter(isSignatureHeader)
      .map(([, value]) => value)
      .sort()
      .join(),
  )
  return all.filter(({ draft }, index) => draft.bodies.length > 0 || marks[index] !== marks[index - 1])
}

function complete(split: Sections, all: Found[], nesting: number): Draft[] {
  const { text, sections, lines, requestLine } = split
  const used = new Set(all.map(({ section }) => section))
  const free = sections.filter((section) => !used.has(section))
  const pseudo = [...(lines[0] ?? []).filter(([name]) => name.startsWith(':')), ...requestLine]
  const requests = withoutRepeats(all)
  let searches = 0
  return requests.map(({ draft, section }) => {
    const headers = [...draft.headers, ...pseudo.slice(0, 10)]
    const isWhole = draft.bodies.some(({ source }) => source === 'quoted' || source === 'text')
    if (isWhole || searches++ >= MAX_SEARCHES) return { ...draft, headers }
    // Among several requests, a body belongs to the headers above it.
    const near = requests.length > 1 && section ? free.filter(({ start }) => start > section.start) : free
    const bodies = [...draft.bodies, ...findBodies(text, near, headers)]
    const inMessages = bodies.length === 0 || near.length > 0 ? bodiesInMessages(near, headers, nesting) : []
    return { ...draft, headers, bodies: [...bodies, ...inMessages] }
  })
}

function bodiesInMessages(sections: Section[], headers: HeaderPair[], nesting: number): Draft['bodies'] {
  const messages = sections.slice(0, 10).flatMap(({ value }) => (isContainer(value) ? messagesOf(value) : []))
  const text = nesting < MAX_NESTING ? messages.join('\n').slice(0, 1024 * 1024) : ''
  return text ? findBodies(text, splitSections(text).sections, headers) : []
}

/** The requests in a log, a dump, a page or an export. A body without headers counts as one, if there is no other. */
export function readLog(given: string, nesting = 0): Draft[] {
  const lines = given.includes('\n') ? given : given.replaceAll('\r', '\n')
  const split = splitSections(stripPrefixes(unquoteCsv(lines)))
  const { text, sections, requestLine } = split
  const all = findAll(split)
  if (all.length > 0) return complete(split, all, nesting)

  const messages = nesting < MAX_NESTING ? sections.flatMap(({ value }) => messagesOf(value)) : []
  const inner = messages.length > 0 ? readLog(messages.join('\n'), nesting + 1) : []
  if (inner.some(({ headers }) => headers.some(([name]) => !name.startsWith(':')))) return inner
  // Two literals, of which the first has only names with text, are headers and a body.
  const [first, ...others] = sections
  const headers =
    isContainer(first?.value) && others.length > 0 && !first.label ? readHeaders(first.value) : []
  if (headers.length > 0 && first?.start === 0)
    return [{ form: 'headers and a body', headers, bodies: findBodies(text, others, headers) }]
  const literals = sections.filter(
    ({ value, label, isBroken }) => label === 'body' || (isContainer(value) && !isBroken),
  )
  const bodies = findBodies(text, literals, [])
  return bodies.length > 0 ? [{ form: BODY_ALONE, headers: requestLine, bodies }] : []
}
