/** What happened since the slice before. */
export interface Load {
  arrivals: number
  elapsedMs: number
  /** The share of that time for which the intake's thread was at work. */
  utilisation: number
}

export interface Pace {
  limit: number
  /** The pause after a slice, as a multiple of the time that the slice took. */
  restFactor: number
}

const HEAVY_PER_SECOND = 1500
const STEADY_PER_SECOND = 20
const BRISK_PER_SECOND = 200
const HEAVY_UTILISATION = 0.75

/** Under heavy intake the indexer works a twentieth of the time, and otherwise without a pause. */
export function paceFor({ arrivals, elapsedMs, utilisation }: Load): Pace {
  const perSecond = (arrivals * 1000) / Math.max(elapsedMs, 250)
  const isHeavy =
    perSecond > HEAVY_PER_SECOND || (perSecond > BRISK_PER_SECOND && utilisation > HEAVY_UTILISATION)
  if (isHeavy) return { limit: 200, restFactor: 19 }
  // A large slice takes a core and the log for long enough to delay acknowledgements.
  return { limit: perSecond > STEADY_PER_SECOND ? 200 : 2000, restFactor: 0 }
}
