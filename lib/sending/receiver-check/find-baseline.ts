import { explainRefusals, findCause, reportCause } from './find-cause'
import { openCheck } from './open-check'
import { asSent, plain } from './reshape-body'
import type { Baseline, Session, Trial } from './session'
import type { Signer } from './signer'
import { suspectCause } from './suspect-cause'
import { tryBodies, tryUnknownField } from './try-bodies'

const refusedOf = (trials: Trial[]): string[] =>
  trials.filter(({ isAccepted }) => !isAccepted).map(({ id }) => id)

/** Fills in the rows about genuine bodies, with their causes. Gives an event that the handler takes, if there is one. */
export async function findBaseline(
  session: Session,
  signers: [Signer, ...Signer[]],
): Promise<Baseline | null> {
  const { signer, compact, genuine, exchange } = await openCheck(session, signers)
  if (compact.isAccepted) {
    await tryUnknownField(session, signer)
    await explainRefusals(session, signer, [compact, ...(await tryBodies(session, signer)), genuine])
    return { signer, shape: plain }
  }

  const cause = await findCause(session, signer, plain, genuine.isAccepted ? genuine : undefined)
  if (cause) {
    const rows = reportCause(session, cause)
    rows.push(...refusedOf([compact, genuine]))
    session.notes.push(
      'Once the cause was found, probes were signed as the handler expects, so that its other faults show.',
    )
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
