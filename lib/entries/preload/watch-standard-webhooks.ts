// `standardwebhooks` brings its own HMAC, and a bundler leaves no module to wrap. But every version passes
// `<id>.<timestamp>.…` through TextEncoder before it hashes, and its signature right after. In between, it builds
// the message and HMAC's padded key in new typed arrays. A guess from those counts only if it gives that signature.
import { createHmac } from 'node:crypto'
import { findHeader } from '@/lib/wire/request'
import { bytesOf, KeptBytes } from './kept-bytes'
import { isWanted, reportComputation } from './report-computation'
import { watchCalls } from './watch-calls'
import { currentRequest, openRequests } from './watch-requests'

const BLOCK_BYTES = 64
/** RFC 2104 XORs the key with each of these. */
const PADS = [0x36, 0x5c]
const MAX_ARRAYS = 16
const SIGNATURE = /^(?:v1,)?([A-Za-z\d+/]{43}=)$/

/** Taken before `createHmac` is watched, so that checking a guess is not reported. */
const unwatchedHmac = createHmac

class Recording {
  private readonly arrays: Buffer[]
  private readonly blocks = new Set<string>()
  private readonly originals = { Uint8Array, Uint32Array }
  private isStopped = false

  constructor(private readonly start: Buffer) {
    this.arrays = [start]
    for (const [name, original] of Object.entries(this.originals)) {
      const watched: object = new Proxy(original, {
        construct: (target, args, subclass) => {
          const array = Reflect.construct(target, args, subclass === watched ? target : subclass) as object
          this.note(array)
          return array
        },
      })
      Reflect.set(globalThis, name, watched)
    }
  }

  /** The padded key is wiped after use, so every block is copied whenever another array is made. */
  private note(array: object): void {
    if (this.isStopped || this.arrays.length > MAX_ARRAYS) return
    for (const bytes of this.arrays) if (bytes.length === BLOCK_BYTES) this.blocks.add(bytes.toString('hex'))
    this.arrays.push(bytesOf(array))
  }

  stop(): void {
    if (!this.isStopped) Object.assign(globalThis, this.originals)
    this.isStopped = true
  }

  /** The key and message that give this signature. */
  find(signature: string): { key: Buffer; message: Buffer } | undefined {
    const { arrays, start, blocks } = this
    const message = arrays.findLast((bytes) => bytes.subarray(0, start.length).equals(start)) ?? start
    for (const block of blocks) {
      for (const pad of PADS) {
        const padded = Buffer.from(Buffer.from(block, 'hex').map((byte) => byte ^ pad))
        const key = padded.subarray(0, padded.findLastIndex(Boolean) + 1)
        if (unwatchedHmac('sha256', key).update(message).digest('base64') === signature)
          return { key, message }
      }
    }
    return undefined
  }
}

function startsSignedContent(text: string): boolean {
  const current = currentRequest()
  return [...(current ? [current] : []), ...openRequests].some(({ headers }) => {
    const id = findHeader(headers, 'svix-id') ?? findHeader(headers, 'webhook-id')
    return id && text.startsWith(`${id}.`)
  })
}

export function watchStandardWebhooks(): void {
  let recording: Recording | undefined
  function stop(): void {
    recording?.stop()
    recording = undefined
  }

  watchCalls(TextEncoder.prototype, 'encode', ({ args: [text], result }) => {
    if (typeof text !== 'string' || !isWanted()) return
    if (startsSignedContent(text)) {
      stop()
      recording = new Recording(bytesOf(result))
      // Other code may encode the same text, and then no signature follows.
      return queueMicrotask(stop)
    }
    const signature = recording && SIGNATURE.exec(text)?.[1]
    const found = signature && recording?.find(signature)
    if (!found) return
    stop()
    reportComputation(found.key, new KeptBytes().add(found.message), { hash: 'sha256' })
  })
}
