import type { IncomingMessage } from 'node:http'
import { decompress } from '@/lib/wire/bodies/decompress'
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
async function inflate(body: Buffer, encoding?: string): Promise<Buffer> {
  if (!encoding) return body
  const result = await decompress(body, [encoding.toLowerCase()], MAX_ANSWER_BYTES)
  return 'bytes' in result ? result.bytes : body
}

/** It hangs up once the body passes the bound. With `error`, the body broke off, and the answer holds what had come. */
export async function readAnswer(response: IncomingMessage): Promise<{ answer: Answer; error: unknown }> {
  const flat = response.rawHeaders
  const headers = flat.flatMap((name, at): HeaderPair[] => (at % 2 ? [] : [[name, flat[at + 1] ?? '']]))
  const chunks: Buffer[] = []
  let sizeBytes = 0
  let error: unknown = null
  try {
    for await (const chunk of response as AsyncIterable<Buffer>) {
      chunks.push(chunk)
      sizeBytes += chunk.length
      if (sizeBytes > MAX_ANSWER_BYTES) break
    }
  } catch (thrown) {
    error = thrown
  }
  const body = Buffer.concat(chunks, Math.min(sizeBytes, MAX_ANSWER_BYTES))
  const answer = {
    status: response.statusCode ?? 0,
    headers,
    body: await inflate(body, findHeader(headers, 'content-encoding')),
    isTruncated: sizeBytes > MAX_ANSWER_BYTES,
  }
  return { answer, error }
}
