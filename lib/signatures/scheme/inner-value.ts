import { decodeAnyBase64 } from './encoding'
import { JsonDocument, SMALL_JSON_BYTES } from './json-document'

const JWS = /^([\w-]+)\.([\w-]*)\.([\w-]*)$/
const XML_TAG = /<(\/?)([\w:.-]+)(?:\s[^<>]*)?\/?>/g
const XML_ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }
/** Some 30 times as many as a large notification has. */
const MAX_XML_TAGS = 20_000

export const LARGE_ENCODED = 'an encoded or encrypted value of over 1 MiB'

/** Each part in base64url. A detached JWS has no payload. */
export interface JwsParts {
  header: string
  payload: string
  signature: string
}

export function splitJws(text: string): JwsParts | null {
  const [, header, payload = '', signature = ''] = (text.length <= SMALL_JSON_BYTES && JWS.exec(text)) || []
  return header ? { header, payload, signature } : null
}

/** The text of the first element on this path below the root. A `*` stands for any name. */
function readXml(xml: string, steps: string[]): string | undefined {
  const open: string[] = []
  let count = 0
  for (const { 0: tag, 1: slash, 2: name = '', index } of xml.matchAll(XML_TAG)) {
    if (++count > MAX_XML_TAGS) break
    if (slash) open.pop()
    if (slash || tag.endsWith('/>')) continue
    open.push(name)
    if (open.length !== steps.length + 1 || steps.some((step, at) => step !== '*' && step !== open[at + 1]))
      continue
    const start = index + tag.length
    const text = xml.slice(start, Math.max(xml.indexOf('<', start), start)).trim()
    return text.replace(/&(amp|lt|gt|quot|apos);/g, (_, entity: string) => XML_ENTITIES[entity] ?? '')
  }
  return undefined
}

/**
 * What a value holds: JSON as it is, JSON or XML in base64, or a JWS. Of a JWS it is the claims or, if it is
 * detached, the header. Reading a JWS does not verify it.
 */
export class InnerValue {
  /** Unset if it holds no JSON. */
  readonly json?: Buffer
  /** Gives the value with other JSON in it, wrapped as before. */
  readonly rewrap: (json: Buffer) => string = (json) => json.toString()
  private readonly document?: JsonDocument
  private readonly xml?: string
  private readonly isTooLarge: boolean = false

  constructor(value: string) {
    if (/^\s*[[{]/.test(value)) this.json = Buffer.from(value)
    else if (value.length > SMALL_JSON_BYTES) this.isTooLarge = true
    else {
      const scheme = /^bearer +/i.exec(value)?.[0] ?? ''
      const jws = splitJws(value.slice(scheme.length))
      const bytes = decodeAnyBase64(jws ? jws.payload || jws.header : value.replace(/[\r\n]/g, ''))
      if (/^\s*</.test(bytes?.toString('latin1', 0, 64) ?? '')) this.xml = bytes?.toString()
      else this.json = bytes ?? undefined
      this.rewrap = (json) => {
        if (!jws) return json.toString('base64')
        const part = json.toString('base64url')
        return scheme + [...(jws.payload ? [jws.header, part] : [part, '']), jws.signature].join('.')
      }
    }
    this.document = this.json && new JsonDocument(this.json)
  }

  /** It completes "The body has …". */
  get passedLimit(): string | undefined {
    return this.isTooLarge ? LARGE_ENCODED : this.document?.passedLimit
  }

  text(steps: string[]): string | undefined {
    return this.xml === undefined ? this.document?.text(steps) : readXml(this.xml, steps)
  }
}
