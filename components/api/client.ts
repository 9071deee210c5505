import type { Args, Caller, Input, Method, Path } from '@/app/api/calls'
import { ApiError } from '@/components/ui/api-error'
import { type AnyInput, fillPath } from '@/lib/contract/api-path'
import type { ProblemView } from '@/lib/contract/problem'
import { signInUrl } from './next-page'

export { ApiError } from '@/components/ui/api-error'

export { withQuery } from '@/lib/contract/api-path'

export const API_BASE = '/api/v1'

interface Options {
  signal?: AbortSignal
  /** The body of a route that reads a file instead of JSON. */
  file?: Blob
  /** The media type to ask for, of a route that gives several. */
  accept?: string
}

async function toError(response: Response): Promise<ApiError> {
  // A proxy in front of Hookproof answers with HTML, not with a problem.
  const problem = ((await response.json().catch(() => null)) ?? {}) as Partial<ProblemView>
  const detail = problem.detail ?? problem.title ?? `The server answered ${response.status}.`
  return new ApiError(response.status, problem.code ?? 'http_error', detail, problem.errors)
}

/** Calls the API and returns a successful response. Anything else is thrown as an ApiError. */
async function send(method: Method, path: string, input: AnyInput & Options = {}): Promise<Response> {
  const { body, file, signal, accept } = input
  const headers = {
    ...(accept && { accept }),
    ...(body !== undefined && { 'content-type': 'application/json' }),
  }
  const content = { headers, body: body === undefined ? file : JSON.stringify(body) }
  const response = await fetch(API_BASE + fillPath(path, input), { method, signal, ...content }).catch(
    (error: unknown) => {
      if (signal?.aborted) throw error
      throw new ApiError(0, 'unreachable', 'Hookproof cannot be reached. Check that the server is running.')
    },
  )
  if (response.ok) return response
  if (response.status === 401 && location.pathname !== '/sign-in') {
    location.assign(signInUrl(location.pathname + location.search))
  }
  throw await toError(response)
}

/** For an answer that is not JSON, such as a download. */
export const apiFetch = send as <M extends Method, P extends Path<M>>(
  method: M,
  path: P,
  ...input: Args<Input<M, P> & Options>
) => Promise<Response>

/** Unchecked. Screens call `api` or `useApi`. */
export async function callJson(method: Method, path: string, input?: AnyInput): Promise<unknown> {
  const text = await (await send(method, path, input)).text()
  return text ? JSON.parse(text) : undefined
}

const caller = <M extends Method>(method: M) => callJson.bind(null, method) as Caller<M, Options>

/** JSON calls, with paths below /api/v1: `api.post('/endpoints/{id}/secrets', { params: { id }, body })`. */
export const api = {
  get: caller('GET'),
  post: caller('POST'),
  patch: caller('PATCH'),
  delete: caller('DELETE'),
}
