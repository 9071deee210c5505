import type { Encoding, Scheme } from './scheme'

/** Null unless the text is exactly of that encoding: `Buffer.from` alone skips junk in silence. */
export function decode(text: string, encoding: Encoding): Buffer | null {
  if (encoding === 'text') return Buffer.from(text, 'latin1')
  if (encoding === 'hex')
    return text.length % 2 === 0 && /^[\da-f]+$/i.test(text) ? Buffer.from(text, 'hex') : null
  const bytes = Buffer.from(text, encoding)
  const canonical = encoding === 'base64url' ? text.replace(/={1,2}$/, '') : text
  return bytes.length > 0 && bytes.toString(encoding) === canonical ? bytes : null
}

export function encode(bytes: Buffer, encoding: Encoding): string {
  return bytes.toString(encoding === 'text' ? 'latin1' : encoding)
}

/** Base64 in either alphabet, padded or not. */
export function decodeAnyBase64(text: string): Buffer | null {
  return decode(text.replaceAll('+', '-').replaceAll('/', '_'), 'base64url')
}

export function decodeSignature(text: string, { encoding, anyAlphabet }: Scheme['signature']): Buffer | null {
  return anyAlphabet ? decodeAnyBase64(text) : decode(text, encoding)
}

/** As the sender writes it, without its prefix. */
export function encodeSignature(bytes: Buffer, { encoding, style }: Scheme['signature']): string {
  const text = encode(bytes, encoding)
  if (style === 'upperCase') return text.toUpperCase()
  return style === 'padded' ? text.padEnd(Math.ceil(text.length / 4) * 4, '=') : text
}
