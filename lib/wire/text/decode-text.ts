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
