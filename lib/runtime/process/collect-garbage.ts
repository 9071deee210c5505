import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'

// A thread keeps dead buffers until some 64 MB have piled up, and for good once it is idle. With several threads
// that is more than the server may use, so work on a large body is followed by a collection.

/** Up to this size, a body is left to the usual collections. */
export const LARGE_BODY_BYTES = 4 * 1024 * 1024

let collect: (() => void) | undefined

/** Stops this thread for a full collection, which takes tens of milliseconds. */
export function collectGarbage(): void {
  if (!collect) {
    setFlagsFromString('--expose-gc')
    collect = runInNewContext('gc') as () => void
  }
  collect()
}

/** The memory of a large body, which a worker can take over without a copy. The body is then empty here. */
export const memoryToMove = ({ buffer, length }: Uint8Array): ArrayBuffer[] =>
  length > LARGE_BODY_BYTES && length === buffer.byteLength ? [buffer as ArrayBuffer] : []

/** Call it before a body of this size is read or copied. */
export function makeRoomFor(sizeBytes: number): void {
  if (sizeBytes > LARGE_BODY_BYTES) collectGarbage()
}
