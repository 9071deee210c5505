import { KEPT_REMOVALS } from '@/lib/contract/listening'
import { allEndpoints } from '@/lib/endpoints/find-endpoint'
import { repeat } from '@/lib/runtime/repeat'
import type { Runtime } from '@/lib/runtime/runtime'
import { applyRetention } from './apply-retention'

/** Those of events that were still owed stay until they are marked as handled. */
async function trimRemovals({ db }: Runtime, endpointId: string): Promise<void> {
  const where = { endpointId, wasOwed: false }
  const newestExtra = await db.read.removal.findFirst({
    where,
    orderBy: { seq: 'desc' },
    skip: KEPT_REMOVALS,
  })
  if (!newestExtra) return
  await db.write(({ removal }) => removal.deleteMany({ where: { ...where, seq: { lte: newestExtra.seq } } }))
}

export function startRetention(runtime: Runtime): void {
  repeat(runtime, { name: 'retention', everyMs: 30_000, wakeOn: ['endpoints'] }, async () => {
    for (const { id } of await allEndpoints(runtime)) {
      await applyRetention(runtime, id)
      await trimRemovals(runtime, id)
    }
  })
}
