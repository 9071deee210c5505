import type { Outcome } from '@/lib/runtime/outbound/client'
import { durationOf } from '@/lib/signatures/diagnosis/words'
import { DAY_MS, HOUR_MS } from '@/lib/time'
import { findHeader } from '@/lib/wire/request'
import { type Cause, isAccepted, isAlwaysRefused, isProven } from './prove'
import { plain } from './reshape-body'
import type { Session } from './session'
import { inOtherUnit, signEvent, type Signer, toleranceSecondsOf } from './signer'

/** Beyond any tolerance, and beyond the error of any running clock. */
export const FAR_MS = 365 * DAY_MS
/** What a handler is taken to allow where the provider names no tolerance. */
const USUAL_TOLERANCE_SECONDS = 300
const MAX_BISECTIONS = 16
const ZONE_HOURS = [1, 2, 3, 4, 5, 5.5, 6, 7, 8, 9, 10, 11, 12]

const toleranceMsOf = (signer: Signer): number =>
  (toleranceSecondsOf(signer) ?? USUAL_TOLERANCE_SECONDS) * 1000

const bothWays = (offsetsMs: number[]): number[] => offsetsMs.flatMap((offsetMs) => [offsetMs, -offsetMs])

/** The signature may be right, and the age misread. */
export async function findOtherUnit(session: Session, signer: Signer): Promise<Cause | null> {
  const suspected = inOtherUnit(signer)
  if (!suspected || session.provider.scheme?.timestamp?.unit === 'auto') return null
  if (!(await isProven(session, { suspected, genuine: signer }, plain))) return null
  // Read in the provider's unit, this timestamp lies ages away, where a one-sided check accepts anything.
  // Only a handler that reads the other unit minds a year more or less.
  const readsSeconds = suspected.scheme.timestamp?.unit === 's'
  const signFar = () => signEvent(suspected, plain, readsSeconds ? FAR_MS : -FAR_MS)
  if (!(await isAlwaysRefused(session, signFar))) return null
  const sent = readsSeconds ? 'milliseconds' : 'seconds'
  const read = readsSeconds ? 'seconds' : 'milliseconds'
  const summary = `Your code reads the timestamp as ${read}, but ${session.provider.name} sends ${sent}.`
  const fix = `Read the timestamp as ${sent} when you check its age.`
  return { signer: suspected, finding: { code: 'time_unit', area: 'time', summary, fix } }
}

/** What the answer's Date header suggests, two dates that any one-sided check accepts, and small errors. */
export function likelyOffsetsMs(signer: Signer, { answer }: Outcome): number[] {
  const toleranceMs = toleranceMsOf(signer)
  const statedMs = Date.parse(findHeader(answer?.headers ?? [], 'date') ?? '') - Date.now()
  const stated = Math.abs(statedMs) > toleranceMs ? [statedMs] : []
  return [...stated, ...bothWays([FAR_MS, 1.8 * toleranceMs, 3.6 * toleranceMs])]
}

/** Larger errors, and local time taken for UTC. */
export function unlikelyOffsetsMs(signer: Signer): number[] {
  const drifts = [5.4, 7.2, 9].map((factor) => factor * toleranceMsOf(signer))
  return bothWays([...drifts, ...ZONE_HOURS.map((hours) => hours * HOUR_MS)])
}

/** The size of the smallest offset that is accepted, on the side of one that is. */
async function findEdgeMs(session: Session, signer: Signer, acceptedMs: number): Promise<number> {
  const precisionMs = Math.max(toleranceMsOf(signer) / 20, 1000)
  let lowMs = 1000
  let highMs = Math.abs(acceptedMs)
  for (let step = 0; step < MAX_BISECTIONS && highMs - lowMs > precisionMs; step++) {
    // The edge can be seconds or months away, so the ratio is halved and not the difference.
    const middleMs = Math.round(Math.sqrt(lowMs * highMs))
    const request = await signEvent(signer, plain, Math.sign(acceptedMs) * middleMs)
    if (await isAccepted(session, 'hypothesis', request)) highMs = middleMs
    else lowMs = middleMs
  }
  return highMs
}

async function proveClock(session: Session, signer: Signer, acceptedMs: number): Promise<Cause | null> {
  const edgeMs = await findEdgeMs(session, signer, acceptedMs)
  const estimateMs = Math.sign(acceptedMs) * (edgeMs + toleranceMsOf(signer))
  // With a narrower tolerance than the provider's, the estimate overshoots.
  const fits = await isAccepted(session, 'hypothesis', await signEvent(signer, plain, estimateMs))
  const clockOffsetMs = fits ? estimateMs : acceptedMs
  const suspected = { ...signer, clockOffsetMs }
  if (!(await isProven(session, { suspected, genuine: signer }, plain))) return null
  // An inverted check accepts what is far from now on both sides.
  if (!(await isAlwaysRefused(session, () => signEvent(signer, plain, -clockOffsetMs)))) return null
  const side = clockOffsetMs > 0 ? 'ahead of' : 'behind'
  const moved = `${durationOf(edgeMs)} ${clockOffsetMs > 0 ? 'later' : 'earlier'}`
  const summary = `Your handler’s clock is about ${durationOf(clockOffsetMs)} ${side} this machine’s. It refuses an event that is dated now, and accepts one that is dated ${moved}.`
  const fix =
    'Synchronise both clocks with NTP; a container or virtual machine drifts while its host sleeps. If they agree, check that your code compares the timestamp with the time in UTC.'
  return { signer: suspected, finding: { code: 'time_clock', area: 'time', summary, fix } }
}

/** Dates rightly signed events by other clocks, until the handler accepts one. */
export async function findWrongClock(
  session: Session,
  signer: Signer,
  offsetsMs: number[],
): Promise<Cause | null> {
  if (!signer.scheme.timestamp) return null
  for (const offsetMs of offsetsMs) {
    if (await isAccepted(session, 'hypothesis', await signEvent(signer, plain, offsetMs)))
      return proveClock(session, signer, offsetMs)
  }
  return null
}
