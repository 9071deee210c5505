import { ApiError, type FieldProblem } from '@/components/ui/api-error'
import { signInUrl } from './next-page'

export { ApiError } from '@/components/ui/api-error'

export type Query = Record<string, string | number | boolean | null | undefined>

/** `path?query`, without the parameters that are empty. */
export function withQuery(path: string, query: Query = {}): string {
  const entries = Object.entries(query).filter(([, value]) => value != null && value !== '')
  const search = new URLSearchParams(entries.map(([name, value]) => [name, String(value)])).toString()
  return search ? `${path}?${search}` : path
}

/** The address of an API path, for a link or an EventSource. */
export function apiUrl(path: string, query?: Query): string {
  return withQuery(`/api/v1${path}`, query)
}

async function toError(response: Response): Promise<ApiError> {
  // A proxy in front of Hookproof answers with HTML, not with a problem.
  const problem: { code?: string; detail?: string; title?: string; errors?: FieldProblem[] } =
    (await response.json().catch(() => null)) ?? {}
  const detail = problem.detail ?? problem.title ?? `The server answered ${response.status}.`
  return new ApiError(response.status, problem.code ?? 'http_error', detail, problem.errors, problem)
}

/** Calls the API and returns a successful response. Anything else is thrown as an ApiError. */
export async function apiFetch(path: string, init?: RequestInit): Promise<Response> {
  const response = await fetch(apiUrl(path), init).catch((error: unknown) => {
    if (init?.signal?.aborted) throw error
    throw new ApiError(0, 'unreachable', 'Hookproof cannot be reached. Check that the server is running.')
  })
  if (response.ok) return response
  if (response.status === 401 && location.pathname !== '/sign-in') {
    location.assign(signInUrl(location.pathname + location.search))
  }
  throw await toError(response)
}

const call =
  (method: string) =>
  async <Result = void>(path: string, body?: unknown, signal?: AbortSignal): Promise<Result> => {
    const json =
      body === undefined
        ? {}
        : { body: JSON.stringify(body), headers: { 'content-type': 'application/json' } }
    const text = await (await apiFetch(path, { method, signal, ...json })).text()
    return (text ? JSON.parse(text) : undefined) as Result
  }

/** JSON calls, with paths below /api/v1. */
export const api = {
  get: <Result>(path: string, signal?: AbortSignal): Promise<Result> =>
    call('GET')<Result>(path, undefined, signal),
  post: call('POST'),
  put: call('PUT'),
  patch: call('PATCH'),
  delete: call('DELETE'),
}
