import { HOUR_MS } from '@/lib/time'
import { readTimestamp } from '@/lib/signatures/scheme/timestamp'
import { faultOf, type AutoFix, type Fault, type FaultKind, type SearchContext } from '../fault'
import { durationOf, timeOf } from '../words'
import { readAnyTime } from './message-timestamp'

const timeKind = (code: string, fix: string): FaultKind => ({
  code,
  area: 'time',
  summary: (detail) => `The timestamp ${detail}.`,
  fix,
})

const timeStale = timeKind(
  'time_stale',
  'Check both clocks. If the request was held up or sent again on purpose, widen the tolerance.',
)
const timeClock = timeKind(
  'time_clock',
  'One of the clocks is wrong. Synchronise this server and the sender with NTP.',
)
const timeZone = timeKind('time_zone', 'One side takes local time for UTC: fix its clock or time zone.')
const timeRetry = timeKind('time_retry', 'Widen the tolerance to cover the provider’s retries.')
const timeReplay = timeKind(
  'time_replay',
  'This is a copy of an earlier request. If you replayed it, re-sign it. If not, it was right to refuse it.',
)
export const timeUnit = timeKind(
  'time_unit',
  'Make the sender use the scheme’s unit. A custom scheme can read seconds or milliseconds.',
)
export const TIME_KINDS = [timeStale, timeClock, timeZone, timeRetry, timeReplay, timeUnit]

const NEAR_MS = 30_000
const MIN_PATTERN = 3
/** Beyond this, a wider tolerance would leave no protection worth the name. */
const MAX_OFFERED_SECONDS = 3 * 86_400
// prettier-ignore
const ROUND_SECONDS = [60, 300, 600, 900, 1800, 3600, 7200, 21_600, 43_200, 86_400, 172_800, MAX_OFFERED_SECONDS]

const roundUp = (seconds: number): number =>
  ROUND_SECONDS.find((round) => round >= seconds) ?? Math.ceil(seconds)

/** Which retry of the provider's schedule comes this long after the first attempt; 0 if none does. */
function retryNumber(delaysSeconds: number[], ageMs: number): number {
  let dueMs = 0
  for (const [index, delay] of delaysSeconds.entries()) {
    dueMs += delay * 1000
    if (Math.abs(ageMs - dueMs) <= Math.max(NEAR_MS, (dueMs * 3) / 100)) return index + 1
  }
  return 0
}

function widenTolerance(toleranceSeconds: number): AutoFix | undefined {
  if (toleranceSeconds > MAX_OFFERED_SECONDS) return undefined
  return { label: `Widen the tolerance to ${durationOf(toleranceSeconds * 1000)}`, toleranceSeconds }
}

/** The fault of a timestamp that is outside the tolerance, with the likeliest reason. Null if it is within. */
export function findTimeFault({ scheme, fields, provider, input, start }: SearchContext): Fault | null {
  const { atMs, history, setup } = input
  const toleranceSeconds = setup.toleranceSeconds ?? scheme.timestamp?.toleranceSeconds
  const timestamp = readTimestamp(scheme, fields)
  const signedAtMs = timestamp?.ms ?? readAnyTime(start.timestamp ?? '')
  if (signedAtMs === null || toleranceSeconds == null) return null
  const ageMs = atMs - signedAtMs
  const isWithin = (ms: number): boolean => Math.abs(ms) <= toleranceSeconds * 1000
  if (isWithin(ageMs)) return null

  const measured = `was ${durationOf(ageMs)} ${ageMs > 0 ? 'old' : 'in the future'} when the request arrived, and the tolerance is ${durationOf(toleranceSeconds * 1000)}`
  const neededSeconds = roundUp(Math.abs(ageMs) / 1000 + 1)
  const fault = (kind: FaultKind, reason: string): Fault =>
    faultOf(kind, measured + reason, widenTolerance(neededSeconds))

  const inOtherUnit = readAnyTime(timestamp?.text ?? '')
  if (inOtherUnit !== null && Math.abs(inOtherUnit - signedAtMs) > 1000) {
    const unit = scheme.timestamp?.unit === 's' ? 'seconds' : 'milliseconds'
    return faultOf(
      timeUnit,
      `has ${timestamp?.text.length} digits, so it is not in ${unit}, as the scheme expects`,
    )
  }
  const ages = history?.agesMs ?? []
  const alike = ages.filter((other) => Math.abs(other - ageMs) <= NEAR_MS).length
  const isSteady = alike >= MIN_PATTERN - 1 && alike >= ages.length * 0.8
  const retry = provider.retries.renewsTimestamp ? 0 : retryNumber(provider.retries.seconds, ageMs)
  const hours = Math.round(ageMs / HOUR_MS)
  const isWholeHours = hours !== 0 && Math.abs(hours) <= 14 && Math.abs(ageMs - hours * HOUR_MS) <= NEAR_MS
  const steady = isSteady ? `. Another ${alike} recent deliveries are off by the same amount` : ''
  if (isWholeHours && (isSteady || !retry))
    return fault(timeZone, `. That is ${Math.abs(hours)} h almost to the second${steady}`)
  if (isSteady) return fault(timeClock, steady)
  if (retry) {
    const all = roundUp(provider.retries.seconds.reduce((sum, delay) => sum + delay, 0) * 1.03)
    const fix = `A tolerance of ${durationOf(all * 1000)} covers every retry. Duplicates are still caught by their event id.`
    const reason = `. That is when ${provider.name} sends retry ${retry}, so its retries seem to keep the first timestamp`
    return { ...faultOf(timeRetry, measured + reason, widenTolerance(all)), fix }
  }
  if (history?.firstSeenAtMs) {
    const reason = `. The same event with the same timestamp first arrived at ${timeOf(history.firstSeenAtMs)}`
    return faultOf(timeReplay, measured + reason)
  }
  const isAlone = ages.length >= MIN_PATTERN && ages.filter(isWithin).length >= ages.length * 0.8
  return fault(timeStale, isAlone ? '. Other recent deliveries are on time, so the clocks agree' : '')
}
