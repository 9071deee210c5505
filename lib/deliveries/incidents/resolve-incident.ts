import type { IncidentView } from '@/lib/contract/incident'
import type { Runtime } from '@/lib/runtime/runtime'
import { getIncident } from './read-incidents'

/** Marks it as handled. One that is already resolved stays as it is. */
export async function resolveIncident(
  runtime: Runtime,
  id: string,
  resolvedBy: string,
  note: string | null,
): Promise<IncidentView> {
  await getIncident(runtime, id)
  await runtime.db.write(async ({ incident }, lock) => {
    await lock('incidents')
    await incident.updateMany({
      where: { id, resolvedAtMs: null },
      data: { resolvedAtMs: Date.now(), resolution: 'handled', resolvedBy, note, revision: { increment: 1 } },
    })
  })
  runtime.bus.publish('incidents')
  return getIncident(runtime, id)
}
