import { lookup } from 'node:dns/promises'
import { Agent } from 'undici'
import { endToEndHeaders } from '@/lib/wire/end-to-end-headers'
import type { WireRequest } from '@/lib/wire/request'
import { guardedConnector } from './guarded-connector'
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
  { answer: Answer; failure: null } | { answer: null; failure: Failure }
)

export interface OutboundClient {
  /** Sends the headers in their order, case and bytes, and follows no redirect. A failure is given, not thrown. */
  send(request: WireRequest, signal?: AbortSignal): Promise<Outcome>
  /** Idle connections do not keep a process alive, so a command need not call this. */
  close(): Promise<void>
}

const resolveBySystem: Resolver = async (hostname) =>
  (await lookup(hostname, { all: true })).map(({ address }) => address)

/** Everything that Hookproof sends goes through one of these. */
export function createOutboundClient(policy: OutboundPolicy): OutboundClient {
  const { allowsPrivateTargets, timeoutMs, resolve = resolveBySystem } = policy
  const connect = guardedConnector(allowsPrivateTargets, timeoutMs, resolve)
  const agent = new Agent({ connect, headersTimeout: 0, bodyTimeout: 0 })

  async function exchange(request: WireRequest, signal: AbortSignal): Promise<Answer> {
    const { url, method, headers, body } = moveCredentials(request)
    const { origin } = new URL(url)
    const options = { origin, path: url.slice(origin.length), method, body, signal }
    return readAnswer(
      await agent.request({ ...options, headers: endToEndHeaders(headers).flat(), responseHeaders: 'raw' }),
    )
  }

  return {
    async send(request, signal) {
      const startMs = performance.now()
      const elapsedMs = (): number => Math.round(performance.now() - startMs)
      const end = new AbortController()
      const cancel = (): void => end.abort()
      const timer = setTimeout(() => end.abort(new DOMException('Timed out', 'TimeoutError')), timeoutMs)
      signal?.addEventListener('abort', cancel)
      try {
        signal?.throwIfAborted()
        const answer = await new Promise<Answer>((resolve, reject) => {
          // undici heeds a signal only once it has connected.
          end.signal.addEventListener('abort', () => reject(end.signal.reason as Error))
          exchange(request, end.signal).then(resolve, reject)
        })
        return { answer, failure: null, durationMs: elapsedMs() }
      } catch (error) {
        const failure = nameFailure(error, new URL(request.url), timeoutMs)
        return { answer: null, failure, durationMs: elapsedMs() }
      } finally {
        clearTimeout(timer)
        signal?.removeEventListener('abort', cancel)
      }
    },
    close: () => agent.destroy(),
  }
}
