// Byte text holds one character for each byte. The parsers work on it, so that a binary body survives them.

const SLICE_BYTES = 8192

export function toByteText(input: string | Uint8Array): string {
  const bytes = typeof input === 'string' ? new TextEncoder().encode(input) : input
  const slices: string[] = []
  for (let start = 0; start < bytes.length; start += SLICE_BYTES) {
    slices.push(
      Reflect.apply(String.fromCharCode, null, bytes.subarray(start, start + SLICE_BYTES)) as string,
    )
  }
  return slices.join('')
}

export function toBytes(byteText: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(byteText.length)
  for (let index = 0; index < bytes.length; index++) bytes[index] = byteText.charCodeAt(index)
  return bytes
}

export function toUnicode(byteText: string): string {
  return new TextDecoder('utf-8', { ignoreBOM: true }).decode(toBytes(byteText))
}

/** The start of some input, safe to show in a message or a terminal. */
export function excerpt(byteText: string): string {
  const start = toUnicode(byteText.slice(0, 40)).replace(/\p{C}/gu, '·')
  return `"${start}${byteText.length > 40 ? '…' : ''}"`
}

/** `trim()` would also take the byte A0, which ends many UTF-8 characters. */
export function trimBlanks(byteText: string): string {
  let end = byteText.length
  while (end > 0 && ' \t\r\n'.includes(byteText.charAt(end - 1))) end--
  return byteText.slice(0, end).replace(/^[ \t\r\n]+/, '')
}
