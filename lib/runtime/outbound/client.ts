import { lookup } from 'node:dns/promises'
import { type IncomingMessage, request as httpRequest } from 'node:http'
import { request as httpsRequest } from 'node:https'
import type { Socket } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import { endToEndHeaders } from '@/lib/wire/end-to-end-headers'
import { findHeader, type WireRequest } from '@/lib/wire/request'
import { guardedAgents } from './guarded-agents'
import { type Failure, nameFailure } from './name-failure'
import { type Answer, readAnswer } from './read-answer'
import type { Resolver } from './resolve-target'
import { moveCredentials } from './url-credentials'

export interface OutboundPolicy {
  allowsPrivateTargets: boolean
  /** For the whole exchange, from the look-up to the last byte of the answer. */
  timeoutMs: number
  resolve?: Resolver
}

export type Outcome = { durationMs: number } & (
  | { answer: Answer; failure: null }
  | {
      answer: null
      failure: Failure
      /** The status and whatever else had come, if the failure came after them. */
      unfinished?: Answer
    }
)

export interface OutboundClient {
  /**
   * Sends the headers in their order, case and bytes, and follows no redirect. A `Host` among them replaces the
   * URL's. `bodyWaitMs` limits the wait for the rest of an answer whose status has come. A failure is given, not thrown.
   */
  send(request: WireRequest, signal?: AbortSignal, bodyWaitMs?: number): Promise<Outcome>
  /** Starts a bare connection to an address that the guard passes, for another protocol than HTTP. */
  connect(url: URL): Promise<Socket>
  /** Whether a connection on which nothing is sent opens, and is still open after `forMs`. */
  staysConnected(url: string, forMs: number): Promise<boolean>
  /** Idle connections do not keep a process alive, so a command need not call this. */
  close(): Promise<void>
}

const MAX_ANSWER_HEADER_BYTES = 256 * 1024
const USUALLY_BODILESS = ['GET', 'HEAD', 'DELETE', 'OPTIONS', 'TRACE']

const resolveBySystem: Resolver = async (hostname) =>
  (await lookup(hostname, { all: true })).map(({ address }) => address)

function wireHeadersOf({ method, url, headers, body }: WireRequest): string[] {
  const host = findHeader(headers, 'host') ?? new URL(url).host
  const hasLength = body.length > 0 || !USUALLY_BODILESS.includes(method)
  const length = hasLength ? ['Content-Length', String(body.length)] : []
  return ['Host', host, 'Connection', 'keep-alive', ...endToEndHeaders(headers).flat(), ...length]
}

/**
 * Everything that Hookproof sends goes through one of these. It is built on node:http because undici drops the
 * connection at an unrequested `100 Continue`, after the app has had the request.
 */
export function createOutboundClient(policy: OutboundPolicy): OutboundClient {
  const { allowsPrivateTargets, timeoutMs, resolve = resolveBySystem } = policy
  const agents = guardedAgents(allowsPrivateTargets, resolve)

  async function open(request: WireRequest, signal: AbortSignal): Promise<IncomingMessage> {
    const url = new URL(request.url)
    const options = {
      agent: await agents.agentFor(url),
      method: request.method,
      path: request.url.slice(url.origin.length),
      headers: wireHeadersOf(request),
      maxHeaderSize: MAX_ANSWER_HEADER_BYTES,
      signal,
    }
    const begin = url.protocol === 'https:' ? httpsRequest : httpRequest
    return new Promise((resolve, reject) => {
      begin(url, options, resolve)
        .on('error', reject)
        .on('close', () => reject(new Error('the connection was closed without an answer')))
        .end(request.body)
    })
  }

  return {
    async send(request, signal, bodyWaitMs) {
      const startMs = performance.now()
      const elapsedMs = (): number => Math.round(performance.now() - startMs)
      const end = new AbortController()
      const cancel = (): void => end.abort()
      const timeOut = (): void => end.abort(new DOMException('Timed out', 'TimeoutError'))
      const failed = (error: unknown, unfinished?: Answer): Outcome => {
        const cause: unknown = end.signal.aborted ? end.signal.reason : error
        const failure = nameFailure(cause, new URL(request.url), timeoutMs)
        return { answer: null, failure, unfinished, durationMs: elapsedMs() }
      }
      const timers = [setTimeout(timeOut, timeoutMs)]
      signal?.addEventListener('abort', cancel)
      try {
        signal?.throwIfAborted()
        const response = await open(moveCredentials(request), end.signal)
        if (bodyWaitMs !== undefined) timers.push(setTimeout(timeOut, bodyWaitMs))
        const { answer, error } = await readAnswer(response)
        // A body without a length ends when the connection does, also if it was this side that hung up.
        if (error || end.signal.aborted) return failed(error, { ...answer, isTruncated: true })
        return { answer, failure: null, durationMs: elapsedMs() }
      } catch (error) {
        return failed(error)
      } finally {
        for (const timer of timers) clearTimeout(timer)
        signal?.removeEventListener('abort', cancel)
      }
    },
    connect: (url) => agents.connect(url),
    async staysConnected(url, forMs) {
      const socket = await agents.connect(new URL(url))
      socket.on('error', () => undefined).resume()
      await sleep(forMs)
      const isOpen = socket.readyState === 'open'
      socket.destroy()
      return isOpen
    },
    close: () => Promise.resolve(agents.destroy()),
  }
}
