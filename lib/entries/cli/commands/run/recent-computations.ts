import type { ComputationMessage } from '@/lib/entries/preload/messages'
import type { Computation } from '@/lib/signatures/diagnosis/computations/computation'

const MAX_COUNT = 4096
const MAX_BYTES = 128 * 1024 * 1024
const MAX_STRAYS = 256

interface Entry {
  /** Null if it was made outside any request's context. */
  requestKey: string | null
  atMs: number
  computation: Computation
  /** The hash of its request's body, once that request has been reported. */
  bodyHash?: string
}

export const requestKeyOf = (source: number, requestId: number): string => `${source}:${requestId}`

function toComputation(message: ComputationMessage): Computation {
  const { hash, keyBase64, messageBase64, signatureBase64, encoding, isValid, place } = message
  return {
    hash,
    key: Buffer.from(keyBase64, 'base64'),
    message: Buffer.from(messageBase64, 'base64'),
    signature: signatureBase64 === undefined ? undefined : Buffer.from(signatureBase64, 'base64'),
    encoding,
    isValid,
    place,
  }
}

/** What the app has computed lately. The oldest go when there are too many. */
export class RecentComputations {
  private readonly entries: Entry[] = []
  private sizeBytes = 0

  add(message: ComputationMessage, requestKey: string | null, bodyHash?: string): void {
    const computation = toComputation(message)
    this.entries.push({ requestKey, atMs: message.atMs, computation, bodyHash })
    this.sizeBytes += computation.message.length
    while (this.entries.length > MAX_COUNT || this.sizeBytes > MAX_BYTES)
      this.sizeBytes -= this.entries.shift()?.computation.message.length ?? 0
  }

  noteBody(requestKey: string, bodyHash: string): void {
    for (const entry of this.entries) if (entry.requestKey === requestKey) entry.bodyHash = bodyHash
  }

  of(requestKey: string): Computation[] {
    return this.entries
      .filter((entry) => entry.requestKey === requestKey)
      .map(({ computation }) => computation)
  }

  /**
   * Those that may have been made for a request outside its context: in a worker, or in a queue that another request
   * started. Those of a request with the same body could not be told apart, and are left to that one.
   */
  straysSince(atMs: number, bodyHash: string): Computation[] {
    const isSpare = (entry: Entry): boolean =>
      entry.requestKey === null || (entry.bodyHash !== undefined && entry.bodyHash !== bodyHash)
    return this.entries
      .filter((entry) => entry.atMs >= atMs && isSpare(entry))
      .slice(0, MAX_STRAYS)
      .map(({ computation }) => computation)
  }
}
