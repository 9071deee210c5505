import type { HeaderPair } from '@/lib/wire/request'

/** A request as either way in gives it to `receive()`. */
export interface Arrival {
  method: string
  /** Path and query. */
  target: string
  /** The scheme and host that it was sent to. */
  base: string
  headers: HeaderPair[]
  remoteAddress: string | null
  origin: 'live' | 'sample'
  isNormalised: boolean
  /** Only the demo sets this, to fill in a past day. */
  receivedAtMs?: number
  /** Null once the body passes `maxBytes`, or `hold` turns a chunk down. It throws if the sender hangs up. */
  readBody(maxBytes: number, hold: (chunkBytes: number) => boolean): Promise<Buffer | null>
}
