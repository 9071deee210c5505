import type { ProblemView } from '@/lib/contract/problem'
import { nameFailure } from '@/lib/runtime/outbound/name-failure'
import type { ServerFlags } from '../input/shared-options'
import { CommandError, EXIT } from '../output/exit'
import { readConnection } from './read-connection'

const TIMEOUT_MS = 30_000

type Query = Record<string, string | number | undefined>

interface Call {
  query?: Query
  /** Makes it a POST. */
  body?: object
  timeoutMs?: number
  signal?: AbortSignal
}

export interface Api {
  server: string
  /** `path` is below /api/v1. Every failure is a CommandError. */
  call<Result>(path: string, call?: Call): Promise<Result>
  /** Has no time limit: the caller aborts it. */
  stream(path: string, query: Query, signal: AbortSignal): Promise<ReadableStream<Uint8Array>>
}

const typeOf = (response: Response): string => response.headers.get('content-type')?.split(';')[0] ?? ''

async function refusalOf(server: string, response: Response): Promise<CommandError> {
  const { status } = response
  const problem =
    typeOf(response) === 'application/problem+json' && ((await response.json()) as Partial<ProblemView>)
  if (problem && problem.code && problem.detail) {
    const isDenied = ['unauthenticated', 'forbidden', 'too_many_attempts'].includes(problem.code)
    if (isDenied)
      return new CommandError(EXIT.denied, `${server} refused the token. ${problem.detail}`, problem.code)
    if (status >= 500)
      return new CommandError(EXIT.unreachable, `${server} failed. ${problem.detail}`, problem.code)
    return new CommandError(status === 400 ? EXIT.usage : EXIT.refused, problem.detail, problem.code)
  }
  await response.body?.cancel().catch(() => undefined)
  const location = response.headers.get('location')
  if (location && status < 400)
    return new CommandError(EXIT.unreachable, `${server} redirects to ${location}. Give the final URL.`)
  if (status >= 502)
    return new CommandError(
      EXIT.unreachable,
      `A proxy at ${server} cannot reach Hookproof (status ${status}).`,
    )
  return notHookproof(server, `status ${status}, ${typeOf(response) || 'no content type'}`)
}

export const notHookproof = (server: string, sign: string): CommandError =>
  new CommandError(
    EXIT.unreachable,
    `${server} does not answer as Hookproof (${sign}). Check --server or HOOKPROOF_URL.`,
  )

/** A client of the public API. */
export async function openApi(flags: ServerFlags): Promise<Api> {
  const { server, token } = await readConnection(flags)

  async function request(path: string, type: string, { query = {}, body, signal }: Call): Promise<Response> {
    const url = new URL(`${server}/api/v1${path}`)
    for (const [name, value] of Object.entries(query))
      if (value !== undefined) url.searchParams.set(name, String(value))
    const response = await fetch(url, {
      method: body ? 'POST' : 'GET',
      headers: { Authorization: `Bearer ${token}`, ...(body && { 'Content-Type': 'application/json' }) },
      body: body && JSON.stringify(body),
      redirect: 'manual',
      signal,
    })
    if (response.ok && typeOf(response) === type) return response
    throw await refusalOf(server, response)
  }

  function explain(error: unknown, timeoutMs = TIMEOUT_MS): never {
    if (error instanceof CommandError) throw error
    if (error instanceof SyntaxError) throw notHookproof(server, 'its answer is not JSON')
    const { message } = nameFailure((error as Error).cause ?? error, new URL(server), timeoutMs)
    throw new CommandError(EXIT.unreachable, `Cannot reach Hookproof at ${server}. ${message}`)
  }

  return {
    server,
    async call<Result>(path: string, { timeoutMs = TIMEOUT_MS, signal, ...call }: Call = {}) {
      const end = new AbortController()
      const cancel = (): void => end.abort()
      const timer = setTimeout(() => end.abort(new DOMException('Timed out', 'TimeoutError')), timeoutMs)
      signal?.addEventListener('abort', cancel)
      try {
        signal?.throwIfAborted()
        const response = await request(path, 'application/json', { ...call, signal: end.signal })
        return (await response.json()) as Result
      } catch (error) {
        return explain(error, timeoutMs)
      } finally {
        clearTimeout(timer)
        signal?.removeEventListener('abort', cancel)
      }
    },
    async stream(path, query, signal) {
      const response = await request(path, 'text/event-stream', { query, signal }).catch(explain)
      return response.body ?? new Blob([]).stream()
    },
  }
}
