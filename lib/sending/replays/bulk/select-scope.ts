import type { BulkPreview, BulkScope } from '@/lib/contract/bulk-replay'
import { type DeliveryFilter, ORIGINS } from '@/lib/contract/delivery-filter'
import { countDeliveries } from '@/lib/deliveries/count-deliveries'
import { selectIds } from '@/lib/deliveries/select-ids'
import { placeholders } from '@/lib/runtime/db/placeholders'
import type { Runtime } from '@/lib/runtime/runtime'
import { VERDICTS } from '@/lib/signatures/providers/verdict'
import { iso } from '@/lib/time'

const SLICE = 200
/** The app sees Hookproof's address and cannot apply the allowlist, so what that refused goes only when named. */
const ALLOWED_VERDICTS = VERDICTS.filter((verdict) => verdict !== 'forbidden_ip')

/** The scope's filter with its choices applied. Null if nothing can match. */
function narrow({ filter = {}, anyOrigin, onlyValid, skipDuplicates }: BulkScope): DeliveryFilter | null {
  if (onlyValid && filter.verdict && !filter.verdict.includes('valid')) return null
  if (skipDuplicates && filter.duplicate) return null
  const unnamed = filter.reason === 'forbidden_ip' ? undefined : ALLOWED_VERDICTS
  return {
    ...filter,
    origin: filter.origin ?? (anyOrigin ? undefined : ['live']),
    verdict: onlyValid ? ['valid'] : (filter.verdict ?? unnamed),
    duplicate: skipDuplicates ? false : filter.duplicate,
  }
}

async function selectTicked(
  { db }: Runtime,
  { anyOrigin, onlyValid, skipDuplicates }: BulkScope,
  ids: string[],
): Promise<string[]> {
  const rows = await db.query<{ id: string }>(
    `SELECT "id" FROM "Delivery" WHERE "id" IN (${placeholders(ids)})
     ${anyOrigin ? '' : `AND "origin" = 'live'`} ${onlyValid ? `AND "verdict" = 'valid'` : ''}
     ${skipDuplicates ? 'AND "duplicateOf" IS NULL' : ''} ORDER BY "id"`,
    ids,
  )
  return rows.map(({ id }) => id)
}

/** The ids that follow `after`, oldest first. None means the end. */
export async function nextInScope(
  runtime: Runtime,
  scope: BulkScope,
  after: string | null,
): Promise<string[]> {
  if (scope.ids) return (await selectTicked(runtime, scope, scope.ids)).filter((id) => id > (after ?? ''))
  const filter = narrow(scope)
  return filter
    ? selectIds(runtime, filter, { order: 'oldest', after: after ?? undefined, limit: SLICE })
    : []
}

async function count(runtime: Runtime, scope: BulkScope): Promise<number> {
  if (scope.ids) return (await selectTicked(runtime, scope, scope.ids)).length
  const filter = narrow(scope)
  return filter ? countDeliveries(runtime, filter) : 0
}

/** The same scope without whatever arrives after `atMs`, so that a replay into Hookproof cannot feed itself. */
export function closeScope<Scope extends BulkScope>(scope: Scope, atMs: number): Scope {
  const { filter } = scope
  if (!filter || (filter.to && Date.parse(filter.to) <= atMs)) return scope
  return { ...scope, filter: { ...filter, to: iso(atMs) } }
}

export async function previewScope(runtime: Runtime, open: BulkScope): Promise<BulkPreview> {
  const atMs = Date.now()
  const scope = closeScope(open, atMs)
  const { filter, onlyValid } = scope
  const all = await count(runtime, { ...scope, onlyValid: false })
  const valid = await count(runtime, { ...scope, onlyValid: true })
  const origin = (filter?.origin ?? ORIGINS).filter((each) => each !== 'live')
  const notLive = filter
    ? origin.length && (await count(runtime, { filter: { ...filter, origin } }))
    : (await count(runtime, { ids: scope.ids, anyOrigin: true })) - (await count(runtime, { ids: scope.ids }))
  const chosen = onlyValid ? valid : all
  const otherwise = await count(runtime, { ...scope, skipDuplicates: !scope.skipDuplicates })
  const duplicates = Math.abs(chosen - otherwise)
  return { count: chosen, notValid: all - valid, notLive, duplicates, countedAt: iso(atMs) }
}
