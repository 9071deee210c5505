/** Bytes as one run of lower-case hex digits. */
export function toHex(bytes: Uint8Array): string {
  const digits = new TextEncoder().encode('0123456789abcdef')
  const text = new Uint8Array(bytes.length * 2)
  bytes.forEach((byte, at) => {
    text[at * 2] = digits[byte >> 4] ?? 0
    text[at * 2 + 1] = digits[byte & 15] ?? 0
  })
  return new TextDecoder().decode(text)
}
