import type { Outcome } from '@/lib/runtime/outbound/client'
import { handlerHypotheses, type Hypothesis } from '@/lib/signatures/diagnosis/handler-hypotheses'
import { findOtherHeader } from './find-other-header'
import { findOtherUnit, findWrongClock, likelyOffsetsMs, unlikelyOffsetsMs } from './find-time-cause'
import { type Cause, isAccepted, isProven, reportCause } from './prove'
import { plain, type Shape } from './reshape-body'
import { type Session, type Trial, Unsteady } from './session'
import { signEvent, type Signer } from './signer'

/** No hypothesis is tried after this request, so that a check with all its proofs and rows stays below 200. */
const LAST_REQUEST = 100
const LAST_MS = 60_000
/** Some tolerances are a few seconds. */
const RENEW_MS = 2000
const QUOTAS: Record<string, number> = {
  body_json: 18,
  key_damaged_there: 7,
  algorithm_other: 8,
  message_timestamp: 2,
}

const hasBudget = ({ prober }: Session): boolean =>
  prober.requestCount < LAST_REQUEST && prober.elapsedMs < LAST_MS

const hypothesesFor = async (signer: Signer, shape: Shape): Promise<Hypothesis[]> =>
  handlerHypotheses(signer.setup, await signEvent(signer, shape), Date.now())

const aboutBody = (hypotheses: Hypothesis[]): Hypothesis[] =>
  hypotheses.filter(({ finding }) => finding.area === 'body')

/** The budget would go on one kind's long shots before another kind had its turn. */
function spread(hypotheses: Hypothesis[]): Hypothesis[] {
  const counts = new Map<string, number>()
  const isWithinQuota = ({ finding: { code } }: Hypothesis): boolean => {
    const count = counts.get(code) ?? 0
    counts.set(code, count + 1)
    return count < (QUOTAS[code] ?? Infinity)
  }
  return [...new Set([...hypotheses.filter(isWithinQuota), ...hypotheses])]
}

/** Signs an event of this shape with each fault that `choose` gives, until one is proven. */
async function tryHypotheses(
  session: Session,
  signer: Signer,
  shape: Shape,
  choose: (hypotheses: Hypothesis[]) => Hypothesis[],
): Promise<Cause | null> {
  if (!hasBudget(session)) return null
  let current = await hypothesesFor(signer, shape)
  let listedAtMs = Date.now()
  for (const { id, finding } of choose(current)) {
    if (!hasBudget(session)) break
    if (Date.now() - listedAtMs > RENEW_MS) {
      current = await hypothesesFor(signer, shape)
      listedAtMs = Date.now()
    }
    const request = current.find((one) => one.id === id)?.request
    if (!request || !(await isAccepted(session, 'hypothesis', request))) continue
    const suspected = { ...signer, hypothesisId: id }
    if (await isProven(session, { suspected, genuine: signer }, shape)) return { finding, signer: suspected }
  }
  // The refusals that started this search may have been chance, or the handler's start-up.
  if (await isAccepted(session, 'control', await signEvent(signer, shape))) throw new Unsteady()
  return null
}

/** For a handler that accepts no genuine event. `refusal` is its answer to one. */
export async function findCause(session: Session, signer: Signer, refusal: Outcome): Promise<Cause | null> {
  const cause =
    (await findOtherUnit(session, signer)) ??
    (await findWrongClock(session, signer, likelyOffsetsMs(signer, refusal))) ??
    (await findOtherHeader(session, signer)) ??
    (await tryHypotheses(session, signer, plain, spread))
  if (cause || session.prober.elapsedMs > LAST_MS) return cause
  return findWrongClock(session, signer, unlikelyOffsetsMs(signer))
}

export function findBodyCause(
  session: Session,
  signer: Signer,
  shape: Shape,
  limit: number,
): Promise<Cause | null> {
  return tryHypotheses(session, signer, shape, (all) => aboutBody(all).slice(0, limit))
}

/** Once a genuine probe has passed, only damage to the body is left, and what that probe would have shown comes last. */
export async function findCauseBeside(
  session: Session,
  signer: Signer,
  shape: Shape,
  accepted: Trial,
): Promise<Cause | null> {
  const contradicted = new Set((await hypothesesFor(signer, accepted.shape)).map(({ id }) => id))
  const rank = ({ id }: Hypothesis): number => Number(contradicted.has(id))
  return tryHypotheses(session, signer, shape, (all) =>
    aboutBody(all).sort((one, other) => rank(one) - rank(other)),
  )
}

/** Searches for each refused body in turn, since a handler can both trim and misdecode. */
export async function explainRefusals(
  session: Session,
  signer: Signer,
  accepted: Trial,
  trials: Trial[],
): Promise<void> {
  const rowsByCode = new Map<string, string[]>()
  for (const { id, shape } of trials.filter((trial) => !trial.isAccepted)) {
    // Writing the JSON anew loses every spelling at once.
    let rows = rowsByCode.get('body_json')
    const cause = rows ? null : await findCauseBeside(session, signer, shape, accepted)
    if (cause) {
      rows = rowsByCode.get(cause.finding.code) ?? reportCause(session, cause.finding)
      rowsByCode.set(cause.finding.code, rows)
    }
    rows?.push(id)
  }
}
