import type { Work } from './run-in-slices'

export interface DecodedText {
  /** A byte-order mark stays in it, as U+FEFF. */
  text: string
  charset: string
  /** Set when the text is not a faithful reading of the bytes. */
  problem?: string
}

const CHUNK_BYTES = 1 << 20
const XML_ENCODING = /^<\?xml[^>]*?encoding\s*=\s*["']([\w.:-]+)/

function markedCharset(bytes: Uint8Array): string | undefined {
  const [first, second, third] = bytes
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8'
  if (first === 0xff && second === 0xfe) return 'utf-16le'
  if (first === 0xfe && second === 0xff) return 'utf-16be'
  return undefined
}

/** The standard name of a charset, or undefined if it cannot be decoded here. */
export function knownCharset(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding
  } catch {
    return undefined
  }
}

function* decode(bytes: Uint8Array, charset: string, fatal: boolean): Work<string> {
  const decoder = new TextDecoder(charset, { fatal, ignoreBOM: true })
  const chunks: string[] = []
  for (let offset = 0; offset < bytes.length; offset += CHUNK_BYTES) {
    chunks.push(decoder.decode(bytes.subarray(offset, offset + CHUNK_BYTES), { stream: true }))
    yield
  }
  return chunks.join('') + decoder.decode()
}

/** Reads bytes as text: by their byte-order mark, else the declared charset, else an XML declaration, else UTF-8. */
export function* decodeBody(bytes: Uint8Array, declaredCharset?: string): Work<DecodedText> {
  const label =
    markedCharset(bytes) ??
    declaredCharset ??
    XML_ENCODING.exec(String.fromCharCode(...bytes.subarray(0, 200)))?.[1] ??
    'utf-8'
  const known = knownCharset(label)
  const charset = known ?? 'utf-8'
  try {
    const text = yield* decode(bytes, charset, true)
    return {
      text,
      charset,
      problem: known ? undefined : `The charset “${label}” is unknown. Shown as UTF-8.`,
    }
  } catch {
    const problem = `Some bytes are not valid ${charset.toUpperCase()} and show as \ufffd. Hex has them exactly.`
    return { text: yield* decode(bytes, charset, false), charset, problem }
  }
}
