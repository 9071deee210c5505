import type { Encoding } from './scheme'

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
