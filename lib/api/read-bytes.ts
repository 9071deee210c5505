const CHUNKS_PER_BLOCK = 1024

/** A body as it arrives. Chunks are joined as they pile up, since each costs some 500 bytes however small it is. */
export class BodyChunks {
  sizeBytes = 0
  private blocks: Buffer[] = []
  private recent: Uint8Array[] = []

  add(chunk: Uint8Array): void {
    this.sizeBytes += chunk.length
    if (this.recent.push(chunk) < CHUNKS_PER_BLOCK) return
    this.blocks.push(Buffer.concat(this.recent))
    this.recent = []
  }

  /** The whole body. The chunks are let go. */
  take(): Buffer {
    const chunks = [...this.blocks, ...this.recent]
    this.clear()
    const [first] = chunks
    return chunks.length === 1 && Buffer.isBuffer(first) ? first : Buffer.concat(chunks)
  }

  clear(): void {
    this.blocks = []
    this.recent = []
  }
}

/** The body of a Web request, or null once it passes `maxBytes` or `hold` turns a chunk down. */
export async function readBytes(
  request: Request,
  maxBytes: number,
  hold: (chunkBytes: number) => boolean = () => true,
): Promise<Buffer | null> {
  if (Number(request.headers.get('content-length')) > maxBytes) return null
  const reader = request.body?.getReader()
  const chunks = new BodyChunks()
  for (let next = await reader?.read(); next && !next.done; next = await reader?.read()) {
    chunks.add(next.value)
    if (chunks.sizeBytes > maxBytes || !hold(next.value.length)) return null
  }
  return chunks.take()
}
