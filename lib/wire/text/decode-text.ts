import { toBytes } from './byte-text'

/** The encoding of a saved text that starts with an ASCII character: by its byte-order mark, else by its zero bytes. */
export function sniffEncoding([first, second]: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le'
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be'
  return 'utf-8'
}

/** Text as editors and shells save it, without its byte-order mark. Null if decoding would have to guess. */
export function decodeText(bytes: Uint8Array): string | null {
  try {
    return new TextDecoder(sniffEncoding(bytes), { fatal: true }).decode(bytes)
  } catch {
    return null
  }
}

/** The text that gives exactly these bytes, so a byte-order mark stays in it. Undefined if they are not UTF-8. */
export function decodeUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes)
  } catch {
    return undefined
  }
}

/** A header's value holds one character for each byte. If those bytes are UTF-8, this gives the text that the sender meant. */
export function readHeaderText(value: string): string {
  if (!/[\x80-\xff]/.test(value) || /[\u0100-\uffff]/.test(value)) return value
  return decodeUtf8(toBytes(value)) ?? value
}
