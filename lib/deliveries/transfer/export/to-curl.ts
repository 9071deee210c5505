import { isUtf8 } from 'node:buffer'
import { findHeader, type HeaderPair } from '@/lib/wire/request'
import { slicesOfBody } from './write-body'

/** Linux takes 128 KiB in one argument. `printf` is built into the shell, so it has no such limit. */
const MAX_ARGUMENT_BYTES = 64 * 1024
/** curl writes these itself, for the URL and the body that it is given. */
const MADE_ANEW = /^(?:host|content-length|transfer-encoding)$/i
const CURLS_OWN = ['User-Agent', 'Accept']
const DASH = 0x2d
const ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t', '\\': '\\\\', '%': '%%' }

const quote = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`

/** Text that survives a clipboard and a terminal: nothing invisible but line feeds, nothing that an editor would normalise. */
function asPlainText(bytes: Buffer): string | null {
  const text = isUtf8(bytes) ? bytes.toString() : null
  return text === null || /(?![\n ])[\p{C}\p{Z}]|\p{M}{8}/u.test(text) || text !== text.normalize()
    ? null
    : text
}

/** Octal escapes are the only ones that every POSIX shell's printf knows. */
const octal = (byte: number): string => `\\${byte.toString(8).padStart(3, '0')}`

const SPELLINGS = Array.from({ length: 256 }, (_, byte) => {
  const character = String.fromCharCode(byte)
  return ESCAPES[character] ?? (/[ -&(-~]/.test(character) ? character : octal(byte))
})

function* printf(bytes: Buffer): Generator<string> {
  // A leading dash would be an option.
  const hasDash = bytes[0] === DASH
  yield `printf '${hasDash ? octal(DASH) : ''}`
  for (const slice of slicesOfBody(bytes.subarray(hasDash ? 1 : 0))) {
    let format = ''
    for (const byte of slice) format += SPELLINGS[byte]
    yield format
  }
  yield "'"
}

/** One argument with the bytes of a header or URL, which holds them one to a character. */
function argument(latin1: string): string {
  const bytes = Buffer.from(latin1, 'latin1')
  const text = asPlainText(bytes)
  return text === null ? `"$(${[...printf(bytes)].join('')})"` : quote(text)
}

export interface CurlRequest {
  method: string
  url: string
  headers: HeaderPair[]
  body: Buffer
}

/** A command for any POSIX shell that sends these bytes, and no header of curl's own. */
export function* writeCurl({ method, url, headers, body }: CurlRequest): Generator<string> {
  const hasBody =
    body.length > 0 || (method !== 'HEAD' && findHeader(headers, 'content-length') !== undefined)
  const text = body.length > MAX_ARGUMENT_BYTES ? null : asPlainText(body)
  const unwanted = [
    ...CURLS_OWN,
    ...(hasBody ? ['Content-Type'] : []),
    ...(body.length > 1024 ? ['Expect'] : []),
  ]
  const options = [
    method === 'HEAD' && !hasBody ? '--head' : `-X ${/^[A-Z]+$/.test(method) ? method : quote(method)}`,
    ...(/[[\]{}]/.test(url) ? ['--globoff'] : []),
    ...(/\/(?:\.|%2e)/i.test(url) ? ['--path-as-is'] : []),
    argument(/[\u0100-\uffff]/.test(url) ? Buffer.from(url).toString('latin1') : url),
  ]
  const lines = [
    `curl ${options.join(' ')}`,
    // To curl, "Name:" removes a header and "Name;" sends it empty.
    ...headers.flatMap(([name, value]) =>
      MADE_ANEW.test(name) ? [] : `-H ${argument(value === '' ? `${name};` : `${name}: ${value}`)}`,
    ),
    ...unwanted.flatMap((name) => (findHeader(headers, name) === undefined ? `-H '${name}:'` : [])),
    // --data-raw, since --data-binary would read a file if the text began with @.
    ...(hasBody ? [text === null ? '--data-binary @-' : `--data-raw ${quote(text)}`] : []),
  ]
  if (text === null) {
    yield* printf(body)
    yield ' | '
  }
  yield `${lines.join(' \\\n  ')}\n`
}
