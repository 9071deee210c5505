import { getHeapStatistics } from 'node:v8'
import { move, transferableSymbol, valueSymbol, workerData } from 'piscina'
import { collectGarbage, memoryToMove } from './collect-garbage'

// Every worker thread starts here, and runs the functions of the module that `workerData` names.

export interface Task {
  name: string
  input: unknown
}

const MAX_IDLE_BUFFER_BYTES = 8 * 1024 * 1024
const MAX_IDLE_HEAP_BYTES = 32 * 1024 * 1024

const functions = (await import(workerData as string)) as Record<string, (input: unknown) => unknown>

function collectIfLarge(): void {
  const { external_memory: bufferBytes, used_heap_size: heapBytes } = getHeapStatistics()
  if (bufferBytes > MAX_IDLE_BUFFER_BYTES || heapBytes > MAX_IDLE_HEAP_BYTES) collectGarbage()
}

/** A large body is read by itself, so it is the `body` of the only row. */
function memoryOfBody(result: unknown): ArrayBuffer[] {
  if (!Array.isArray(result) || result.length !== 1) return []
  const body = (result[0] as { body?: unknown } | null | undefined)?.body
  return body instanceof Uint8Array ? memoryToMove(body) : []
}

export default async function run({ name, input }: Task): Promise<unknown> {
  try {
    const result = await functions[name]?.(input)
    const moved = memoryOfBody(result)
    return moved.length > 0 ? move({ [transferableSymbol]: moved, [valueSymbol]: result as object }) : result
  } finally {
    // By then the answer has been posted, and nothing holds the input.
    setTimeout(collectIfLarge).unref()
  }
}
