import { withoutCredentials } from '@/lib/runtime/outbound/url-credentials'
import type { Runtime } from '@/lib/runtime/runtime'
import { getBulkReplay, planOf, sealPlan } from './read-bulk-replays'

/** Does nothing to one that has ended. The record keeps neither the URL's password nor the ids. */
export async function endBulkReplay(
  runtime: Runtime,
  id: string,
  state: 'done' | 'cancelled',
): Promise<void> {
  const before = planOf(runtime.vault, await getBulkReplay(runtime, id))
  const plan = sealPlan(runtime.vault, id, { ...before, ids: undefined, url: withoutCredentials(before.url) })
  await runtime.db.write(async ({ bulkReplay }) => {
    const [ended] = await bulkReplay.updateManyAndReturn({
      where: { id, state: 'running' },
      data: { state, ...plan, endedAtMs: Date.now() },
    })
    if (!ended || state !== 'done') return
    // A delivery that was counted but never reached has been deleted, or no longer matches.
    const skipped = Math.max(ended.skipped, ended.total - ended.acknowledged - ended.failed)
    await bulkReplay.update({ where: { id }, data: { skipped } })
  })
  runtime.bus.publish('jobs')
}
