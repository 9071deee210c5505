import { FAR_MS } from './find-time-cause'
import { isAlwaysRefused } from './prove'
import { type Baseline, expectAccepted, type Session } from './session'
import { inOtherUnit, signEvent, toleranceSecondsOf } from './signer'

/** Their own libraries check only that a timestamp is not too old. */
const PAST_ONLY = ['stripe', 'paddle', 'slack', 'hubspot']
const MAX_DELAY_SECONDS = 20
const DIRECTIONS = { old_timestamp: -1, future_timestamp: 1 }

/** Far enough out that a handler with a somewhat wider tolerance passes, and one with hours does not. */
const beyond = (toleranceSeconds: number): number => toleranceSeconds * 3 + 300

async function tryOtherUnit(session: Session, { signer, shape }: Baseline): Promise<void> {
  const other = inOtherUnit(signer)
  if (!other || session.provider.scheme?.timestamp?.unit !== 'auto' || signer.hypothesisId)
    return session.checklist.omit('other_unit')
  await expectAccepted(session, 'other_unit', () => signEvent(other, shape))
}

/** A handler that checks only this side of now accepts the same dates with a wrong clock as with a wide tolerance. */
async function mayBeClock(
  session: Session,
  { signer, shape }: Baseline,
  direction: number,
): Promise<boolean> {
  const refusesAt = (offsetMs: number) => isAlwaysRefused(session, () => signEvent(signer, shape, offsetMs))
  return (await refusesAt(direction * FAR_MS)) && !(await refusesAt(-direction * FAR_MS))
}

async function tryOutsideTolerance(
  session: Session,
  baseline: Baseline,
  id: keyof typeof DIRECTIONS,
  toleranceSeconds: number,
): Promise<void> {
  const { prober, checklist, provider } = session
  const direction = DIRECTIONS[id]
  if (direction > 0 && baseline.signer.scheme.timestamp?.allowsFuture)
    return checklist.skip(id, `${provider.name} limits only how old a timestamp is.`)
  const offsetSeconds = beyond(toleranceSeconds)
  const request = await signEvent(baseline.signer, baseline.shape, direction * offsetSeconds * 1000)
  const exchange = await prober.send(id, request)
  if (!prober.accepts(exchange)) return checklist.forged(id, exchange, false)

  const dated = `${Math.round(offsetSeconds / 60)} min ${direction < 0 ? 'old' : 'ahead'}`
  const detail = `Accepted a timestamp ${dated}, with status ${exchange.answer?.status}.`
  if (direction > 0 && PAST_ONLY.includes(provider.id)) {
    const excused = `${detail} ${provider.name}’s own library does the same.`
    return checklist.set(id, { outcome: 'warn', detail: excused, exchange })
  }
  const isAmbiguous = await mayBeClock(session, baseline, direction)
  checklist.set(id, {
    outcome: 'fail',
    detail: `${detail} The tolerance is ${toleranceSeconds} s.`,
    exchange,
    isProven: !isAmbiguous && checklist.outcomeOf('wrong_signature') === 'pass',
  })
  if (!isAmbiguous) return
  checklist.explain({
    code: `handler_${id}`,
    area: 'time',
    proven: false,
    observed: true,
    summary: `Your handler checks the timestamp, but accepted one that is ${dated} on this machine. Either its clock is ${direction < 0 ? 'behind' : 'ahead'}, or its tolerance is too wide.`,
    fix: `Compare the two machines’ clocks. If they agree, set the tolerance to ${toleranceSeconds} s.`,
    probeIds: [id],
  })
}

/** Sends rightly signed events that differ only in their date. */
export async function tryTimes(session: Session, baseline: Baseline): Promise<void> {
  const { checklist, provider } = session
  const { signer, shape } = baseline
  await tryOtherUnit(session, baseline)
  const toleranceSeconds = toleranceSecondsOf(signer)
  if (toleranceSeconds === null) {
    const reason = signer.scheme.timestamp
      ? `${provider.name} names no tolerance. Set one to have this checked.`
      : 'Nothing dates a request, so only deduplication stops a replayed one.'
    for (const id of ['delayed', 'old_timestamp', 'future_timestamp'] as const) checklist.skip(id, reason)
    return
  }

  const delayMs = Math.min(toleranceSeconds / 5, MAX_DELAY_SECONDS) * 1000
  await expectAccepted(session, 'delayed', () => signEvent(signer, shape, -delayMs))
  await tryOutsideTolerance(session, baseline, 'old_timestamp', toleranceSeconds)
  await tryOutsideTolerance(session, baseline, 'future_timestamp', toleranceSeconds)
}
