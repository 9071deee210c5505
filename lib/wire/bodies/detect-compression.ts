/**
 * The codings that a body was put through, in the order they were applied: those of its `Content-Encoding`,
 * or gzip if it has that format's first bytes without saying so.
 */
export function detectCompression(
  headers: readonly (readonly [string, string])[],
  bytes: Uint8Array,
): string[] {
  if (bytes.length === 0) return []
  const declared = headers
    .filter(([name]) => name.toLowerCase() === 'content-encoding')
    .flatMap(([, value]) => value.toLowerCase().split(','))
    .map((coding) => coding.trim().replace(/^x-gzip$/, 'gzip'))
    // Some senders put their charset here.
    .filter((coding) => coding && !/^(?:identity|utf-?8)$/.test(coding))
  if (declared.length > 0) return declared
  return bytes[0] === 0x1f && bytes[1] === 0x8b && bytes[2] === 0x08 ? ['gzip'] : []
}
