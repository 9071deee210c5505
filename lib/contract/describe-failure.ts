import type { AttemptView } from './replay'

/** Why an attempt was not acknowledged, in one line. */
export function describeFailure({
  error,
  status,
  durationMs,
  rule,
}: Pick<AttemptView, 'error' | 'status' | 'durationMs' | 'rule'>): string {
  if (status === null) return error ?? 'No answer came.'
  if (status >= 400) return `The app answered ${status}.`
  if (status >= 300) return `The app answered ${status}, and redirects are not followed.`
  return `The app answered ${status} after ${durationMs} ms, which is not an acknowledgement. Needed: ${rule}.`
}
