import type { HandlerFinding } from '@/lib/contract/receiver-check'
import { handlerHypotheses, type Hypothesis } from '@/lib/signatures/diagnosis/handler-hypotheses'
import type { Shape } from './reshape-body'
import type { Session, Trial } from './session'
import { signEvent, type Signer, withScheme } from './signer'
import { forge } from './try-forgeries'

/** With the checklist's own probes, a check stays at or below 100 requests. */
const LAST_REQUEST = 70
const LAST_MS = 60_000
/** Some tolerances are a few seconds. */
const RENEW_MS = 2000
const QUOTAS: Record<string, number> = {
  body_json: 18,
  key_damaged_there: 7,
  algorithm_other: 8,
  message_timestamp: 2,
}

export interface Cause {
  finding: Pick<HandlerFinding, 'code' | 'area' | 'summary' | 'fix'>
  /** Signs as the handler expects. */
  signer: Signer
}

const hasBudget = ({ prober }: Session): boolean =>
  prober.requestCount < LAST_REQUEST && prober.elapsedMs < LAST_MS

const hypothesesFor = async (signer: Signer, shape: Shape): Promise<Hypothesis[]> =>
  handlerHypotheses(signer.setup, await signEvent(signer, shape), Date.now())

/** A fresh event signed this way is accepted, and another with that signature damaged is refused. */
async function isProven({ prober }: Session, signer: Signer, shape: Shape): Promise<boolean> {
  if (!prober.accepts(await prober.send('hypothesis', await signEvent(signer, shape)))) return false
  const control = await forge({ signer, shape }, 'wrong_signature')
  return control !== null && !prober.accepts(await prober.send('control', control))
}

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

/** Once a genuine probe has passed, only damage to the body is left, and what that probe would have shown comes last. */
async function rank(
  signer: Signer,
  hypotheses: Hypothesis[],
  accepted: Trial | undefined,
): Promise<Hypothesis[]> {
  if (!accepted) return spread(hypotheses)
  const contradicted = new Set((await hypothesesFor(signer, accepted.shape)).map(({ id }) => id))
  return hypotheses
    .filter(({ finding }) => finding.area === 'body')
    .toSorted((one, other) => Number(contradicted.has(one.id)) - Number(contradicted.has(other.id)))
}

/** The signature may be right, and the age misread. */
async function tryOtherUnit(session: Session, signer: Signer, shape: Shape): Promise<Cause | null> {
  const { timestamp } = signer.scheme
  if (!timestamp || timestamp.unit === 'iso' || session.provider.scheme?.timestamp?.unit === 'auto')
    return null
  const unit = timestamp.unit === 'ms' ? 's' : 'ms'
  const other = withScheme(signer, { ...signer.scheme, timestamp: { ...timestamp, unit } })
  if (!(await isProven(session, other, shape))) return null
  const [sent, read] = unit === 's' ? ['milliseconds', 'seconds'] : ['seconds', 'milliseconds']
  const summary = `Your code reads the timestamp as ${read}, and ${session.provider.name} sends ${sent}.`
  const fix = `Read the timestamp as ${sent} when you judge its age.`
  return { signer: other, finding: { code: 'time_unit', area: 'time', summary, fix } }
}

/** Finds what the handler accepts in place of a genuine probe of this shape. `accepted` is one that it took. */
export async function findCause(
  session: Session,
  signer: Signer,
  shape: Shape,
  accepted?: Trial,
): Promise<Cause | null> {
  const { prober } = session
  const misread = accepted ? null : await tryOtherUnit(session, signer, shape)
  if (misread || !hasBudget(session)) return misread
  let current = await hypothesesFor(signer, shape)
  let listedAtMs = Date.now()
  for (const { id, finding } of await rank(signer, current, accepted)) {
    if (!hasBudget(session)) break
    if (Date.now() - listedAtMs > RENEW_MS)
      [current, listedAtMs] = [await hypothesesFor(signer, shape), Date.now()]
    const request = current.find((one) => one.id === id)?.request
    if (!request || !prober.accepts(await prober.send('hypothesis', request))) continue
    const suspected = { ...signer, hypothesisId: id }
    if (await isProven(session, suspected, shape)) return { finding, signer: suspected }
  }
  return null
}

/** Adds the proven finding, and gives the list of rows that it accounts for, to be added to. */
export function reportCause(
  { checklist }: Session,
  { finding: { code, area, summary, fix } }: Cause,
): string[] {
  const probeIds: string[] = []
  checklist.explain({ code, area, proven: true, observed: false, summary, fix, probeIds })
  return probeIds
}

/** Searches for each refused body in turn, since a handler can both trim and misdecode. */
export async function explainRefusals(session: Session, signer: Signer, trials: Trial[]): Promise<void> {
  const accepted = trials.find(({ isAccepted }) => isAccepted)
  const rowsByCode = new Map<string, string[]>()
  for (const { id, shape } of trials.filter(({ isAccepted }) => !isAccepted)) {
    // Writing the JSON anew loses every spelling at once.
    let rows = rowsByCode.get('body_json')
    const cause = rows ? null : await findCause(session, signer, shape, accepted)
    if (cause) {
      rows = rowsByCode.get(cause.finding.code) ?? reportCause(session, cause)
      rowsByCode.set(cause.finding.code, rows)
    }
    rows?.push(id)
  }
}
