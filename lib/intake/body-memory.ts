import type { Runtime } from '@/lib/runtime/runtime'

/** A body up to this size is never turned away, so that large ones cannot crowd out the usual events. */
const SMALL_BYTES = 128 * 1024
const MIN_BOUND_BYTES = 16 * 1024 * 1024
/** Every chunk costs time, so past this count their average size must be reasonable. */
const FREE_CHUNKS = 65_536
const MIN_AVERAGE_CHUNK_BYTES = 32

export interface BodyMemory {
  /** False once all bodies in memory together pass the bound, or this one has too many chunks. */
  hold(chunkBytes: number): boolean
  /** Why `hold` gave false. */
  refusal: 'busy' | 'too_many_chunks' | null
  release(): void
}

/** Counts bytes as they arrive, not as declared, so that a slow sender cannot reserve the room for free. */
export function bodyMemory(runtime: Runtime): BodyMemory {
  const all = runtime.once('body memory', () => ({ heldBytes: 0 }))
  const boundBytes = Math.max(2 * runtime.config.maxBodyBytes, MIN_BOUND_BYTES)
  let ownBytes = 0
  let chunkCount = 0
  return {
    refusal: null,
    hold(chunkBytes) {
      ownBytes += chunkBytes
      all.heldBytes += chunkBytes
      chunkCount += 1
      if (ownBytes > SMALL_BYTES && all.heldBytes > boundBytes) this.refusal = 'busy'
      if (chunkCount > FREE_CHUNKS && ownBytes < chunkCount * MIN_AVERAGE_CHUNK_BYTES)
        this.refusal = 'too_many_chunks'
      if (this.refusal) this.release()
      return !this.refusal
    },
    release() {
      all.heldBytes -= ownBytes
      ownBytes = 0
    },
  }
}
