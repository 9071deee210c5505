import { z } from 'zod'
import type { Duplicates } from '../scheme/scheme'

/** What a provider does when a delivery is not acknowledged. */
export const retriesView = z.object({
  /** `known` means that every wait is. */
  certainty: z.enum(['known', 'partial', 'unknown']),
  /** The wait before each retry. */
  seconds: z.array(z.number()),
  /** The last wait goes on, until `count` or `windowSeconds` ends it. */
  repeatsLast: z.boolean().optional(),
  /** The most retries, where `seconds` does not tell. */
  count: z.number().optional(),
  /** For how long after the first attempt it retries, where `seconds` does not tell. */
  windowSeconds: z.number().optional(),
  /** Statuses that end the retries. */
  stopsOn: z.array(z.number()).optional(),
  /** Each retry is known to get a new timestamp. */
  renewsTimestamp: z.boolean().optional(),
  text: z.string(),
})
export type Retries = z.infer<typeof retriesView>

const USUAL_WINDOW_SECONDS = 24 * 3600

/** For a provider that says for how long it retries, and not when. */
export function retriesForHours(hours: number, text: string, count?: number): Retries {
  return { certainty: 'partial', seconds: [], windowSeconds: hours * 3600, count, text }
}

/** Null if it is not known. */
export function retryCountOf({ certainty, seconds, repeatsLast, count }: Retries): number | null {
  return count ?? (certainty === 'known' && !repeatsLast ? seconds.length : null)
}

/** How long after one attempt another can come. A schedule gets a tenth and a minute more, for jitter and timeouts. */
export function retryWindowMs({ retries, duplicates }: { retries: Retries; duplicates: Duplicates }): number {
  if (duplicates.windowSeconds) return duplicates.windowSeconds * 1000
  const { certainty, seconds, repeatsLast, windowSeconds } = retries
  const isComplete = certainty === 'known' && !repeatsLast
  const listedSeconds = isComplete ? seconds.reduce((sum, wait) => sum + wait, 0) : USUAL_WINDOW_SECONDS
  return (windowSeconds ?? listedSeconds) * 1100 + 60_000
}
