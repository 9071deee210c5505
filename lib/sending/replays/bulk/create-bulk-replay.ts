import type { Actor } from '@/lib/api/auth/actor'
import type { BulkInput, BulkView } from '@/lib/contract/bulk-replay'
import { newId } from '@/lib/ids'
import { Problem } from '@/lib/problem'
import type { Runtime } from '@/lib/runtime/runtime'
import { rememberTarget } from '../remember-target'
import { describeBulk } from './read-bulk-replays'
import { closeScope, previewScope } from './select-scope'

export async function createBulkReplay(runtime: Runtime, actor: Actor, input: BulkInput): Promise<BulkView> {
  const createdAtMs = Date.now()
  const plan = closeScope(input, createdAtMs)
  const { count, notValid, notLive } = await previewScope(runtime, plan)
  if (count === 0) {
    const hint = notLive > 0 && !plan.anyOrigin ? ' Samples and imports are taken only with anyOrigin.' : ''
    throw new Problem(409, 'nothing_to_replay', `No delivery matches.${hint}`)
  }
  if (plan.signing === 'fresh' && notValid > 0 && !plan.onlyValid && !plan.confirm) {
    const detail = `Not valid: ${notValid} of ${count}. Confirm to re-sign them all the same, or set onlyValid.`
    throw new Problem(409, 'confirmation_required', detail)
  }
  const data = {
    id: newId('blk', createdAtMs),
    state: 'running',
    plan: JSON.stringify(plan),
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
  return describeBulk(row)
}
