import { findHeader, type HeaderPair } from '../request'
import { toBytes, toUnicode, trimBlanks } from '../text/byte-text'
import { HOW_TO_COPY, PasteError, type BodyState, type Draft, type DraftBody, type Paste } from './paste'
import { restoreBody } from './restore-body'

const MAX_HEADERS = 1000
const MAX_OTHER_BODIES = 12
/** Each other reading is copied and hashed, so together they have a limit. */
const MAX_OTHER_BYTES = 32 * 1024 * 1024

/** The URLs that the sender may have called, likeliest first. HTTP/2 and browsers' tools give their parts as headers. */
function urlsOf({ target, otherTarget, host, headers }: Draft): string[] {
  const header = (name: string): string | undefined => findHeader(headers, name)
  const hosts = [header(':authority'), header('host'), header('x-forwarded-host'), host].filter(Boolean)
  const isLocal = /^(localhost|127\.[\d.]+|\[::1\])(:\d+)?$/i.test(hosts[0] ?? '')
  const forwarded = /^https?/i.exec(header('x-forwarded-proto') ?? '')?.[0]
  const schemes = [header(':scheme') ?? forwarded ?? (isLocal ? 'http' : 'https'), 'https', 'http']
  const path = target ?? header(':url') ?? header(':path')
  const urls = [path ?? '/', otherTarget ?? path ?? '/'].flatMap((one) => {
    if (/^https?:\/\//i.test(one)) return [one]
    // Without a host the query still counts, since some providers sign a parameter.
    if (hosts.length === 0) return one === '/' ? [] : [one]
    return schemes.flatMap((scheme) => hosts.map((name) => `${scheme}://${name}${one}`))
  })
  return [...new Set(urls)].map(toUnicode)
}

/** The reading that fits the stated size, with raw text before parsed data. Without one, the likeliest. */
function chooseBody(bodies: DraftBody[], headers: HeaderPair[]): DraftBody {
  const sizeBytes = Number(findHeader(headers, 'content-length') ?? NaN)
  const fitting = bodies.filter(({ text, source }) => text.length === sizeBytes && source !== 'cut')
  const fit = fitting.find(({ source }) => source !== 'parsed')
  if (fit) return fit
  const [first = { text: '', source: 'text' }] = bodies
  if (first.source !== 'cut' && first.source !== 'parsed' && first.text) return first
  return (
    fitting[0] ??
    bodies.find(({ text, source }) => text && source === 'parsed' && first.source !== 'text') ??
    first
  )
}

const isCutOffJson = (body: string): boolean =>
  /^[[{][[{\s]{0,200}"/.test(body) && !/[\]}]$/.test(trimBlanks(body).slice(-1))

function settleBody(chosen: DraftBody, draft: Draft, notes: string[]): { body: string; state: BodyState } {
  const { text, source, note } = chosen
  if (note) notes.push(note)
  if (source === 'cut') return { body: text, state: 'incomplete' }
  if (source === 'parsed') return { body: text, state: 'rebuilt' }
  const statedSize = findHeader(draft.headers, 'content-length')
  if (!text && Number(statedSize) > 0) {
    notes.push(
      `Content-Length is ${Number(statedSize)}, but the copy has no body. Put it below the headers. ${HOW_TO_COPY}`,
    )
    return { body: text, state: 'incomplete' }
  }
  const { body, fit } = restoreBody(draft.headers, text, !draft.form.startsWith('a curl command'), notes)
  if (body.includes('\xef\xbf\xbd') && body.length !== Number(statedSize)) {
    notes.push('The body holds �, which stands for bytes that were lost when it was copied as text.')
    return { body, state: 'altered' }
  }
  if (fit === 'unstated' && isCutOffJson(body)) {
    notes.push(
      'The body starts as JSON, but does not end as such. It may be cut off, or followed by other text.',
    )
    return { body, state: 'altered' }
  }
  if (fit === 'unstated') return { body, state: source === 'quoted' ? 'exact' : 'unconfirmed' }
  return { body, state: fit }
}

export function settleDraft(draft: Draft, notes: string[]): Paste {
  const { form, receivedAtMs, remoteAddress } = draft
  if (draft.headers.length > MAX_HEADERS) throw new PasteError(`There are more than ${MAX_HEADERS} headers.`)
  const headers = draft.headers.filter(([name]) => !name.startsWith(':'))
  const { body, state } = settleBody(chooseBody(draft.bodies, headers), draft, notes)
  if (headers.length === 0 && body)
    notes.push(
      'This was read as a body without headers. Most signatures are in a header: log the headers too, and put them above it.',
    )
  const [url = null, ...otherUrls] = urlsOf(draft)
  const method =
    draft.method ?? findHeader(draft.headers, ':method') ?? (body || state === 'incomplete' ? 'POST' : 'GET')
  let bytesLeft = MAX_OTHER_BYTES
  const otherBodies = [...new Set(draft.bodies.map(({ text }) => text))]
    .filter((text) => text && text !== body && (bytesLeft -= text.length) >= 0)
    .slice(0, MAX_OTHER_BODIES)
    .map(toBytes)
  const request = { method: method.toUpperCase(), url, headers, body: toBytes(body) }
  return { form, request, bodyState: state, notes, otherBodies, otherUrls, receivedAtMs, remoteAddress }
}
