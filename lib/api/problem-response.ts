import { STATUS_CODES } from 'node:http'
import type { ProblemView } from '@/lib/contract/problem'
import { isProblem, Problem } from '@/lib/problem'
import type { Runtime } from '@/lib/runtime/runtime'

const EXTRA_HEADERS: Record<number, Record<string, string>> = {
  401: { 'WWW-Authenticate': 'Bearer' },
  429: { 'Retry-After': '60' },
}

export function describeProblem({ status, code, message, errors }: Problem): ProblemView {
  return {
    type: 'about:blank',
    title: STATUS_CODES[status] ?? 'Error',
    status,
    code,
    detail: message,
    errors,
  }
}

export function problemResponse(error: unknown, { log }: Runtime): Response {
  if (!isProblem(error)) log.error({ err: error }, 'request failed')
  const problem = isProblem(error)
    ? error
    : new Problem(500, 'internal_error', 'The request failed. The server’s log says why.')
  return new Response(JSON.stringify(describeProblem(problem)), {
    status: problem.status,
    headers: { 'Content-Type': 'application/problem+json', ...EXTRA_HEADERS[problem.status] },
  })
}
