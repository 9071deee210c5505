import { isUtf8 } from 'node:buffer'
import { findHeader, type HeaderPair } from '@/lib/wire/request'

/** Linux takes 128 KiB in one argument. `printf` is built into the shell, so it has no such limit. */
const MAX_ARGUMENT_BYTES = 64 * 1024
/** curl writes these itself, for the URL and the body that it is given. */
const MADE_ANEW = /^(?:host|content-length|transfer-encoding)$/i
const CURLS_OWN = ['User-Agent', 'Accept']
const ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t', '\\': '\\\\', '%': '%%' }

const quote = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`

/** Text that survives a clipboard and a terminal: nothing invisible but line feeds, nothing that an editor would normalise. */
function asPlainText(bytes: Buffer): string | null {
  const text = isUtf8(bytes) ? bytes.toString() : null
  return text === null || /(?![\n ])[\p{C}\p{Z}]|\p{M}{8}/u.test(text) || text !== text.normalize()
    ? null
    : text
}

/** Octal escapes are the only ones that every POSIX shell's printf knows. A leading dash would be an option. */
function printf(bytes: Buffer): string {
  const format = bytes
    .toString('latin1')
    .replace(
      /^-|[^ -~]|['\\%]/g,
      (byte) => ESCAPES[byte] ?? `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`,
    )
  return `printf '${format}'`
}

/** One argument with the bytes of a header or URL, which holds them one to a character. */
function argument(latin1: string): string {
  const bytes = Buffer.from(latin1, 'latin1')
  const text = asPlainText(bytes)
  return text === null ? `"$(${printf(bytes)})"` : quote(text)
}

export interface CurlRequest {
  method: string
  url: string
  headers: HeaderPair[]
  body: Buffer
}

/** A command for any POSIX shell that sends these bytes, and no header of curl's own. */
export function toCurl({ method, url, headers, body }: CurlRequest): string {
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
  return `${text === null ? `${printf(body)} | ` : ''}${lines.join(' \\\n  ')}\n`
}
