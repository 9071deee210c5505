import { isProblem } from '@/lib/problem'
import type { Runtime } from '@/lib/runtime/runtime'
import { type StoredDelivery, withDelivery } from '../store/load-delivery'
import { diagnoseFully } from './diagnose-failures'
import { type Incident, parseIncident, toRow } from './incident'
import { recordCauses } from './record-causes'

/** The open incident with the fewest presumed failures, so that a flood's come last. */
export async function findPresuming({ db }: Runtime): Promise<Incident | undefined> {
  const rows = await db.read.incident.findMany({ where: { kind: 'verification', resolvedAtMs: null } })
  const countOf = ({ facts }: Incident): number => facts.presumedIds?.length ?? 0
  return rows
    .map(parseIncident)
    .filter((incident) => countOf(incident) > 0)
    .sort((one, other) => countOf(one) - countOf(other))[0]
}

/** Takes one id off the incident's list. It gives none if another replica was first. */
async function takePresumedId(
  { db }: Runtime,
  { id, revision, facts }: Incident,
): Promise<string | undefined> {
  const [deliveryId, ...presumedIds] = facts.presumedIds ?? []
  const data = toRow({ facts: { ...facts, presumedIds }, revision: revision + 1 })
  const { count } = await db.write(async ({ incident }, lock) => {
    await lock('incidents')
    return incident.updateMany({ where: { id, revision }, data })
  })
  return count > 0 ? deliveryId : undefined
}

/** Gives one presumed failure the full search, and moves it to another incident if that proves a cause. */
export async function searchPresumed(runtime: Runtime, incident: Incident): Promise<void> {
  async function search(delivery: StoredDelivery): Promise<void> {
    const { row } = delivery
    // It has been verified again since.
    if (!row.cause || row.incidentId !== incident.id) return
    const facts = await diagnoseFully(runtime, delivery)
    if (!facts?.finding?.proven) return
    await recordCauses(runtime, row.endpointId, [{ row, facts, finding: facts.finding, isSearched: true }])
  }

  const deliveryId = await takePresumedId(runtime, incident)
  if (!deliveryId) return
  await withDelivery(runtime, deliveryId, search).catch((error: unknown) => {
    // A problem means that the delivery was deleted.
    if (!isProblem(error)) throw error
  })
}
