import { brotliDecompressSync, unzipSync } from 'node:zlib'
import type { Dispatcher } from 'undici'
import { findHeader, type HeaderPair } from '@/lib/wire/request'

const MAX_ANSWER_BYTES = 64 * 1024

export interface Answer {
  status: number
  headers: HeaderPair[]
  /** The first 64 KiB, decompressed where that fits. */
  body: Buffer
  isTruncated: boolean
}

/** A replay repeats the sender's Accept-Encoding, and an acknowledgement is judged by its text. */
function inflate(body: Buffer, encoding = ''): Buffer {
  const bound = { maxOutputLength: MAX_ANSWER_BYTES }
  try {
    if (/^(gzip|deflate)$/i.test(encoding)) return unzipSync(body, bound)
    return /^br$/i.test(encoding) ? brotliDecompressSync(body, bound) : body
  } catch {
    return body
  }
}

/** Takes a response with raw headers. It hangs up once the body passes the bound. */
export async function readAnswer(response: Dispatcher.ResponseData): Promise<Answer> {
  const flat = response.headers as unknown as string[]
  const headers = flat.flatMap((name, at): HeaderPair[] => (at % 2 ? [] : [[name, flat[at + 1] ?? '']]))
  const chunks: Buffer[] = []
  let sizeBytes = 0
  for await (const chunk of response.body as AsyncIterable<Buffer>) {
    chunks.push(chunk)
    sizeBytes += chunk.length
    if (sizeBytes > MAX_ANSWER_BYTES) break
  }
  const body = Buffer.concat(chunks, Math.min(sizeBytes, MAX_ANSWER_BYTES))
  return {
    status: response.statusCode,
    headers,
    body: inflate(body, findHeader(headers, 'content-encoding')),
    isTruncated: sizeBytes > MAX_ANSWER_BYTES,
  }
}
