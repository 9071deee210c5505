import type { Runtime } from '@/lib/runtime/runtime'

/** A body up to this size is never turned away, so that large ones cannot crowd out the usual events. */
const SMALL_BYTES = 128 * 1024
const MIN_BOUND_BYTES = 16 * 1024 * 1024

export interface BodyMemory {
  /** False once all bodies in memory together pass the bound. */
  hold(chunkBytes: number): boolean
  isRefused: boolean
  release(): void
}

/** Counts bytes as they arrive, not as declared, so that a slow sender cannot reserve the room for free. */
export function bodyMemory(runtime: Runtime): BodyMemory {
  const all = runtime.once('body memory', () => ({ heldBytes: 0 }))
  const boundBytes = Math.max(2 * runtime.config.maxBodyBytes, MIN_BOUND_BYTES)
  let ownBytes = 0
  return {
    isRefused: false,
    hold(chunkBytes) {
      ownBytes += chunkBytes
      all.heldBytes += chunkBytes
      this.isRefused = ownBytes > SMALL_BYTES && all.heldBytes > boundBytes
      if (this.isRefused) this.release()
      return !this.isRefused
    },
    release() {
      all.heldBytes -= ownBytes
      ownBytes = 0
    },
  }
}
