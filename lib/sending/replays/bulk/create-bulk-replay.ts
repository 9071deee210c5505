import type { Actor } from '@/lib/api/auth/actor'
import type { BulkInput, BulkView } from '@/lib/contract/bulk-replay'
import { newId } from '@/lib/ids'
import { Problem } from '@/lib/problem'
import type { Runtime } from '@/lib/runtime/runtime'
import { rememberTarget, withRealTarget } from '../remember-target'
import { describeBulk, sealPlan } from './read-bulk-replays'
import { closeScope, previewScope } from './select-scope'

/** A selection is taken to be of its first delivery's endpoint. */
async function endpointOf(
  { db }: Runtime,
  { filter, ids: [id] = [] }: BulkInput,
): Promise<string | undefined> {
  if (!id) return filter?.endpointId
  return (await db.read.delivery.findUnique({ where: { id }, select: { endpointId: true } }))?.endpointId
}

export async function createBulkReplay(runtime: Runtime, actor: Actor, input: BulkInput): Promise<BulkView> {
  const createdAtMs = Date.now()
  const plan = closeScope(await withRealTarget(runtime, await endpointOf(runtime, input), input), createdAtMs)
  const { count, notValid, notLive } = await previewScope(runtime, plan)
  if (count === 0) {
    const hint = notLive > 0 && !plan.anyOrigin ? ' Samples and imports are taken only with anyOrigin.' : ''
    throw new Problem(409, 'nothing_to_replay', `No delivery matches.${hint}`)
  }
  if (plan.signing === 'fresh' && notValid > 0 && !plan.onlyValid && !plan.confirm) {
    const detail = `Not valid: ${notValid} of ${count}. Confirm to re-sign them all the same, or set onlyValid.`
    throw new Problem(409, 'confirmation_required', detail)
  }
  const id = newId('blk', createdAtMs)
  const data = {
    id,
    state: 'running',
    ...sealPlan(runtime.vault, id, plan),
    createdBy: actor.name,
    createdAtMs,
    dueAtMs: 0,
    total: count,
    acknowledged: 0,
    failed: 0,
    skipped: 0,
  }
  if (plan.filter?.endpointId) await rememberTarget(runtime, plan.filter.endpointId, plan.url)
  const row = await runtime.db.write((models) => models.bulkReplay.create({ data }))
  runtime.bus.publish('jobs')
  return describeBulk(runtime, actor.role, row)
}
