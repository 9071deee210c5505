export const MINUTE_MS = 60_000
export const HOUR_MS = 3_600_000
export const DAY_MS = 86_400_000

/** Largest first. */
export const UNIT_SECONDS = { d: 86_400, h: 3600, min: 60, s: 1 }

export const iso = (ms: number): string => new Date(ms).toISOString()

export const isoOrNull = (ms: number | null): string | null => (ms === null ? null : iso(ms))

/** A rounded duration for a sentence, such as `2.5 min` or `3 days`. */
export function describeDuration(seconds: number): string {
  if (seconds < 120) return `${Math.ceil(seconds)} s`
  if (seconds < 7200) return `${Number((seconds / 60).toFixed(1))} min`
  if (seconds < 172_800) return `${Number((seconds / 3600).toFixed(1))} h`
  return `${Math.round(seconds / 86_400).toLocaleString('en')} days`
}
