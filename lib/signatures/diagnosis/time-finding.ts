import { readTimestamp } from '../scheme/timestamp'
import type { Fault } from './fault'
import { readAnyTime } from './faults/message-timestamp'
import { timeClock, timeLate, timeReplay, timeStale, timeUnit, timeZone } from './faults/time-kinds'
import type { Scene } from './scene'
import { durationOf, timeOf } from './words'

const HOUR_MS = 3_600_000
const NEAR_MS = 30_000
const MIN_PATTERN = 3
/** Beyond this, a wider tolerance would leave no protection worth the name. */
const MAX_OFFERED_SECONDS = 3 * 86_400
const ROUND_SECONDS = [
  60,
  300,
  600,
  900,
  1800,
  3600,
  7200,
  21_600,
  43_200,
  86_400,
  172_800,
  MAX_OFFERED_SECONDS,
]

const roundUp = (seconds: number): number =>
  ROUND_SECONDS.find((round) => round >= seconds) ?? Math.ceil(seconds)

/** Which retry of the provider's schedule comes this long after the first attempt; 0 if none does. */
function retryNumber(seconds: number[], ageMs: number): number {
  let sum = 0
  const isNear = (due: number): boolean => Math.abs(ageMs - due * 1000) <= Math.max(NEAR_MS, due * 30)
  return seconds.findIndex((delay) => isNear((sum += delay))) + 1
}

/** The fault of a timestamp that is outside the tolerance, with the likeliest reason. Null if it is within. */
export function findTimeFault({ scheme, fields, provider, input, start }: Scene): Fault | null {
  const { atMs, history, setup } = input
  const toleranceSeconds = setup.toleranceSeconds ?? scheme.timestamp?.toleranceSeconds
  const timestamp = readTimestamp(scheme, fields)
  const signedAtMs = timestamp?.ms ?? readAnyTime(start.timestamp ?? '')
  if (signedAtMs === null || toleranceSeconds == null) return null
  const ageMs = atMs - signedAtMs
  const isWithin = (ms: number): boolean => Math.abs(ms) <= toleranceSeconds * 1000
  if (isWithin(ageMs)) return null

  const measured = `${durationOf(ageMs)} ${ageMs > 0 ? 'older than' : 'ahead of'} its arrival, and the tolerance is ${durationOf(toleranceSeconds * 1000)}`
  const widen = (seconds: number) =>
    seconds <= MAX_OFFERED_SECONDS
      ? { label: `Widen the tolerance to ${durationOf(seconds * 1000)}`, toleranceSeconds: seconds }
      : undefined
  const needed = roundUp(Math.abs(ageMs) / 1000 + 1)
  const fault = (kind: Fault['kind'], reason: string, seconds = needed, fix?: string): Fault => ({
    kind,
    change: {
      cost: 0,
      detail: measured + reason,
      remedy: kind === timeReplay ? undefined : widen(seconds),
      fix,
    },
  })

  const inOtherUnit = readAnyTime(timestamp?.text ?? '')
  if (inOtherUnit !== null && Math.abs(inOtherUnit - signedAtMs) > 1000) {
    const unit = scheme.timestamp?.unit === 's' ? 'seconds' : 'milliseconds'
    return {
      kind: timeUnit,
      change: {
        cost: 0,
        detail: `has ${timestamp?.text.length} digits, so it is not in ${unit}, as the scheme expects`,
      },
    }
  }
  const ages = history?.agesMs ?? []
  const alike = ages.filter((other) => Math.abs(other - ageMs) <= NEAR_MS).length
  const isSteady = alike >= MIN_PATTERN - 1 && alike >= ages.length * 0.8
  const retry = retryNumber(provider.retries.seconds, ageMs)
  const hours = Math.round(ageMs / HOUR_MS)
  const isWholeHours = hours !== 0 && Math.abs(hours) <= 14 && Math.abs(ageMs - hours * HOUR_MS) <= NEAR_MS
  const steady = isSteady ? `; ${alike} other recent deliveries are off by the same` : ''
  if (isWholeHours && (isSteady || !retry))
    return fault(timeZone, `; that is ${Math.abs(hours)} h almost to the second${steady}`)
  if (isSteady) return fault(timeClock, steady)
  if (retry) {
    const all = roundUp(provider.retries.seconds.reduce((sum, delay) => sum + delay, 0) * 1.03)
    const fix = `A tolerance of ${durationOf(all * 1000)} takes every retry; duplicates are still caught by their event id.`
    return fault(
      timeLate,
      `; that is when ${provider.name} sends retry ${retry}, so its retries seem to keep the first timestamp`,
      all,
      fix,
    )
  }
  if (history?.firstSeenAtMs)
    return fault(
      timeReplay,
      `; the same event with the same timestamp first arrived at ${timeOf(history.firstSeenAtMs)}`,
    )
  const isAlone = ages.length >= MIN_PATTERN && ages.filter(isWithin).length >= ages.length * 0.8
  return fault(timeStale, isAlone ? '; other recent deliveries are on time, so the clocks agree' : '')
}
