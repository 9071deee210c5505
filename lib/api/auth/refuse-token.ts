import { Problem } from '@/lib/problem'
import type { Runtime } from '@/lib/runtime/runtime'

const WINDOW_MS = 60_000
const FREE_FAILURES = 20
const MAX_ADDRESSES = 10_000

/** Only wrong tokens come here, so a right one is never locked out. */
export function refuseToken(runtime: Runtime, address: string | null): Problem {
  const window = runtime.once('sign-in failures', () => ({
    sinceMs: 0,
    counts: new Map<string | null, number>(),
  }))
  if (Date.now() - window.sinceMs > WINDOW_MS || window.counts.size > MAX_ADDRESSES) {
    window.sinceMs = Date.now()
    window.counts.clear()
  }
  const count = (window.counts.get(address) ?? 0) + 1
  window.counts.set(address, count)
  if (count === FREE_FAILURES + 1) runtime.log.warn({ address }, 'many wrong tokens')
  return count > FREE_FAILURES
    ? new Problem(429, 'too_many_attempts', 'Too many wrong tokens. The right one still works.')
    : new Problem(401, 'unauthenticated', 'This token is wrong or revoked.')
}
