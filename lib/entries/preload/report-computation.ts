import { relative } from 'node:path'
import { fileURLToPath } from 'node:url'
import { isMainThread } from 'node:worker_threads'
import type { RejectedArgument } from '@/lib/signatures/diagnosis/computations/computation'
import type { KeptBytes } from './kept-bytes'
import type { ComputationMessage } from './messages'
import { now, sendMessage } from './send-message'
import { currentRequest, openRequests } from './watch-requests'

/** A key derivation written in JavaScript computes thousands of short HMACs, so those are counted apart. */
const MAX_PER_REQUEST = 64
const SHORT_BYTES = 64
const MAX_STRAYS_PER_SECOND = 64
const STACK_FRAMES = 30
/** A function's name can hold a slash too, so the path is what follows the bracket, if there is one. */
const FRAME = /^\s*at (?:.*? \(|async )?((?:file:\/\/)?(?:\/|[A-Z]:\\).*):(\d+):\d+\)?$/

const strays = { second: 0, count: 0 }

/** Outside a request's context, a queue or a worker may still be verifying on its behalf. */
export function isWanted(): boolean {
  return (
    currentRequest() !== undefined || openRequests.size > 0 || !isMainThread || process.connected === true
  )
}

function admitStray(): boolean {
  const second = Math.floor(now() / 1000)
  if (strays.second !== second) Object.assign(strays, { second, count: 0 })
  return ++strays.count <= MAX_STRAYS_PER_SECOND
}

function readStack(): string {
  const { stackTraceLimit } = Error
  Error.stackTraceLimit = STACK_FRAMES
  try {
    return String(new Error().stack)
  } finally {
    Error.stackTraceLimit = stackTraceLimit
  }
}

/** The innermost line of the app's own code that led here. */
function findPlace(): string | undefined {
  for (const frame of readStack().split('\n')) {
    const [, file, line] = FRAME.exec(frame) ?? []
    if (!file || /node_modules|[( ]node:|[/\\]\.next[/\\]|\[eval|webpack-internal/.test(frame)) continue
    const path = file.startsWith('file:') ? fileURLToPath(file) : file
    if (path !== __filename) return `${relative(process.cwd(), path)}:${line}`
  }
  return undefined
}

type Facts = Pick<ComputationMessage, 'hash' | 'encoding' | 'isValid'> & { signature?: Buffer }

export function reportComputation(key: Buffer, message: KeptBytes, { signature, ...facts }: Facts): void {
  const request = currentRequest()
  if (!request && !admitStray()) return
  if (request) {
    if (++request.computationCounts[message.sizeBytes > SHORT_BYTES ? 'long' : 'short'] > MAX_PER_REQUEST)
      return
    request.isTooLarge ||= message.isTooLarge
    request.expectAnswer()
  }
  if (message.isTooLarge) return
  sendMessage({
    type: 'computation',
    requestId: request?.id ?? null,
    atMs: now(),
    keyBase64: key.toString('base64'),
    messageBase64: message.take(),
    signatureBase64: signature?.toString('base64'),
    place: findPlace(),
    ...facts,
  })
}

/** Node refuses a missing secret or a parsed body before anything is hashed. */
export function reportRejected(role: RejectedArgument['role'], value: unknown): void {
  const request = currentRequest()
  if (!request || typeof value === 'string' || ArrayBuffer.isView(value)) return
  request.rejected ??= { role, type: value === null ? 'null' : typeof value, place: findPlace() }
  request.expectAnswer()
}
