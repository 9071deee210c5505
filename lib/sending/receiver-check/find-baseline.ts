import { explainRefusals, findCause, findCauseBeside } from './find-cause'
import { openCheck, type Opening } from './open-check'
import { isAccepted, reportCause } from './prove'
import { asSent, plain } from './reshape-body'
import { type Baseline, type Session, type Trial, Unsteady } from './session'
import { signEvent, type Signer } from './signer'
import { suspectCause } from './suspect-cause'
import { tryBodies, tryUnknownField } from './try-bodies'
import { tryDigests } from './try-digests'
import { tryForm } from './try-form'

const ADAPTED =
  'Once the cause was found, probes were signed as the handler expects, so that its other faults show.'

const refusedOf = (trials: Trial[]): string[] =>
  trials.filter((trial) => !trial.isAccepted).map(({ id }) => id)

/** For a handler that refuses the plainest body. */
async function explainOpening(session: Session, opening: Opening): Promise<Baseline | null> {
  const { signer, compact, genuine, exchange } = opening
  const cause = genuine.isAccepted
    ? await findCauseBeside(session, signer, plain, genuine)
    : await findCause(session, signer, exchange)
  if (cause) {
    const rows = reportCause(session, cause.finding)
    rows.push(...refusedOf([compact, genuine]))
    session.notes.add(ADAPTED)
    await tryUnknownField(session, cause.signer)
    // A wrong key is humoured, so that these rows show faults of their own. Damage to the body is what they test.
    if (cause.finding.area === 'body') rows.push(...refusedOf(await tryBodies(session, signer)))
    else await tryBodies(session, cause.signer)
    return { signer: cause.signer, shape: plain }
  }
  if (!genuine.isAccepted) {
    await suspectCause(session, signer, exchange)
    return null
  }
  session.checklist.skip('unknown_field', 'The handler refuses the same event without that field too.')
  await tryBodies(session, signer)
  return { signer, shape: asSent }
}

async function tryGenuineEvents(session: Session, first: Opening): Promise<Baseline | null> {
  const respelling = await tryDigests(session, first.signer, first.compact.isAccepted)
  if (respelling) session.notes.add(ADAPTED)
  const opening = respelling ? await openCheck(session, [respelling]) : first
  const { signer, compact, genuine } = opening
  for (const { id, shape } of [genuine, compact].filter((trial) => !trial.isAccepted)) {
    if (await isAccepted(session, id, await signEvent(signer, shape))) throw new Unsteady()
  }
  if (!compact.isAccepted) {
    session.checklist.omit('form')
    return explainOpening(session, opening)
  }
  await tryUnknownField(session, signer)
  await explainRefusals(session, signer, compact, [...(await tryBodies(session, signer)), genuine])
  await tryForm(session, signer)
  return { signer, shape: plain }
}

/** Fills in the rows about genuine events, with their causes. Gives an event that the handler takes, if there is one. */
export async function findBaseline(
  session: Session,
  signers: [Signer, ...Signer[]],
): Promise<Baseline | null> {
  const opening = await openCheck(session, signers)
  try {
    return await tryGenuineEvents(session, opening)
  } catch (error) {
    // A handler that refused from its very first answer may only have been starting, and gets a second chance.
    if (!(error instanceof Unsteady) || opening.genuine.isAccepted) throw error
    session.checklist.clear()
    const baseline = await tryGenuineEvents(session, await openCheck(session, signers))
    session.notes.add('The handler refused genuine events only at first, which is put down to its start-up.')
    return baseline
  }
}
