import type { Provider } from '@/lib/signatures/providers/provider'

const AT_LEAST_SECONDS = 24 * 3600
const CUT_OFF_SECONDS = 48 * 3600
const LONGEST_OWN_WAIT_SECONDS = 8 * 3600
const OWN_WAITS_SECONDS = [5, 30, 120, 600, 1800, 3600, 7200, 14_400]

function providerWaits({ seconds, repeatsLast }: Provider['retries']): number[] {
  const lastSeconds = repeatsLast && seconds.at(-1)
  const repeats = lastSeconds
    ? Array<number>(Math.floor(CUT_OFF_SECONDS / lastSeconds)).fill(lastSeconds)
    : []
  let totalSeconds = 0
  return [...seconds, ...repeats].filter((wait) => (totalSeconds += wait) <= CUT_OFF_SECONDS)
}

/**
 * The waits between a job's attempts. The user's are taken as given. Otherwise the provider's come first, and
 * longer ones follow until a day has passed: the provider has had its acknowledgement, so nothing else will retry.
 */
export function retrySchedule(provider: Pick<Provider, 'retries'>, given?: number[]): number[] {
  if (given) return given
  const waits = providerWaits(provider.retries)
  let totalSeconds = waits.reduce((sum, wait) => sum + wait, 0)
  while (totalSeconds < AT_LEAST_SECONDS) {
    const lastSeconds = waits.at(-1) ?? 0
    const nextSeconds = OWN_WAITS_SECONDS.find((wait) => wait > lastSeconds) ?? LONGEST_OWN_WAIT_SECONDS
    waits.push(nextSeconds)
    totalSeconds += nextSeconds
  }
  return waits
}
