import { types } from 'node:util'
import { MAX_KEPT_BYTES } from './messages'

/** The bytes of an argument, as Node's crypto functions read it. They may share the app's memory. */
export function bytesOf(value: unknown, encoding?: unknown): Buffer {
  if (typeof value === 'string') {
    const isNamed = typeof encoding === 'string' && Buffer.isEncoding(encoding)
    return Buffer.from(value, isNamed ? encoding : 'utf8')
  }
  if (types.isAnyArrayBuffer(value)) return Buffer.from(value)
  const { buffer, byteOffset, byteLength } = value as ArrayBufferView
  return Buffer.from(buffer, byteOffset, byteLength)
}

/** A copy of bytes that come in chunks, since the app may reuse its buffers. Past the limit it keeps none. */
export class KeptBytes {
  private chunks: Buffer[] = []
  sizeBytes = 0

  get isTooLarge(): boolean {
    return this.sizeBytes > MAX_KEPT_BYTES
  }

  add(chunk: Buffer): this {
    this.sizeBytes += chunk.length
    if (this.isTooLarge) this.chunks = []
    else this.chunks.push(Buffer.from(chunk))
    return this
  }

  /** Gives the bytes as base64, and lets go of them. */
  take(): string {
    return Buffer.concat(this.chunks.splice(0)).toString('base64')
  }
}
