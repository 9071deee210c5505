import { type Baseline, expectAccepted, type Session } from './session'
import { signEvent, withScheme } from './signer'

/** Their own libraries check only that a timestamp is not too old. */
const PAST_ONLY = ['stripe', 'paddle', 'slack', 'hubspot']
const MAX_DELAY_SECONDS = 20

/** Far enough out that a handler with a somewhat wider tolerance passes, and one with hours does not. */
const beyond = (toleranceSeconds: number): number => toleranceSeconds * 3 + 300

async function tryOtherUnit(session: Session, { signer, shape }: Baseline): Promise<void> {
  const { timestamp } = signer.scheme
  if (!timestamp || session.provider.scheme?.timestamp?.unit !== 'auto' || signer.hypothesisId)
    return session.checklist.omit('other_unit')
  const unit = timestamp.unit === 'ms' ? 's' : 'ms'
  const other = withScheme(signer, { ...signer.scheme, timestamp: { ...timestamp, unit } })
  await expectAccepted(session, 'other_unit', await signEvent(other, shape))
}

/** Sends rightly signed events that differ only in their date. */
export async function tryTimes(session: Session, baseline: Baseline): Promise<void> {
  const { prober, checklist, provider } = session
  const { signer, shape } = baseline
  const { timestamp } = signer.scheme
  await tryOtherUnit(session, baseline)
  const toleranceSeconds = timestamp && (signer.setup.toleranceSeconds ?? timestamp.toleranceSeconds)
  if (toleranceSeconds == null) {
    const reason = timestamp
      ? `${provider.name} names no tolerance. Set one to have this checked.`
      : 'Nothing dates a request, so only deduplication stops a replayed one.'
    for (const id of ['delayed', 'old_timestamp', 'future_timestamp'] as const) checklist.skip(id, reason)
    return
  }

  const delayMs = Math.min(toleranceSeconds / 5, MAX_DELAY_SECONDS) * 1000
  await expectAccepted(session, 'delayed', await signEvent(signer, shape, Date.now() - delayMs))
  const offsetSeconds = beyond(toleranceSeconds)
  for (const [id, sign] of [
    ['old_timestamp', -1],
    ['future_timestamp', 1],
  ] as const) {
    const exchange = await prober.send(
      id,
      await signEvent(signer, shape, Date.now() + sign * offsetSeconds * 1000),
    )
    const dated = `${Math.round(offsetSeconds / 60)} min ${sign < 0 ? 'old' : 'ahead'}`
    const isExcused = sign > 0 && PAST_ONLY.includes(provider.id)
    const context = isExcused
      ? `${provider.name}’s own library does the same.`
      : `The tolerance is ${toleranceSeconds} s.`
    checklist.forged(id, exchange, prober.accepts(exchange), {
      outcome: isExcused ? 'warn' : 'fail',
      detail: `Accepted a timestamp ${dated}, with status ${exchange.answer?.status}. ${context}`,
      isProven: checklist.outcomeOf('wrong_signature') === 'pass',
    })
  }
}
