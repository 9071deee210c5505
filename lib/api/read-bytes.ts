/** The body of a Web request, or null once it passes `maxBytes` or `hold` turns a chunk down. */
export async function readBytes(
  request: Request,
  maxBytes: number,
  hold: (chunkBytes: number) => boolean = () => true,
): Promise<Buffer | null> {
  if (Number(request.headers.get('content-length')) > maxBytes) return null
  const reader = request.body?.getReader()
  const chunks: Uint8Array[] = []
  let sizeBytes = 0
  for (let next = await reader?.read(); next && !next.done; next = await reader?.read()) {
    sizeBytes += next.value.length
    if (sizeBytes > maxBytes || !hold(next.value.length)) return null
    chunks.push(next.value)
  }
  return Buffer.concat(chunks)
}
