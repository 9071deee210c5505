import { retrySecondsOf } from '@/lib/signatures/providers/acknowledge'
import type { Provider } from '@/lib/signatures/providers/provider'

const CUT_OFF_SECONDS = 48 * 3600

/** The waits between a job's attempts: the user's as given, or those of the provider that end within 48 hours. */
export function retrySchedule(provider: Pick<Provider, 'retries'>, given?: number[]): number[] {
  if (given) return given
  const listed = retrySecondsOf(provider)
  const lastSeconds = provider.retries.repeatsLast && listed.at(-1)
  const repeats = lastSeconds
    ? Array<number>(Math.floor(CUT_OFF_SECONDS / lastSeconds)).fill(lastSeconds)
    : []
  let totalSeconds = 0
  return [...listed, ...repeats].filter((seconds) => (totalSeconds += seconds) <= CUT_OFF_SECONDS)
}
