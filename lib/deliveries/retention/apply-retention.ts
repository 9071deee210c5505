import { setTimeout as sleep } from 'node:timers/promises'
import type { Retention } from '@/lib/contract/endpoint'
import { findEndpoint } from '@/lib/endpoints/find-endpoint'
import { idFloor } from '@/lib/ids'
import type { Runtime } from '@/lib/runtime/runtime'
import { removeDeliveries } from '../store/remove-deliveries'
import { DELIVERY_PREFIX } from '../store/to-record'

const DAY_MS = 86_400_000
const SLICE = 200
/** Leaves the write queue to intake between slices. */
const PAUSE_MS = 10

/** Every delivery whose id sorts below this one is past the limit. Counting can be slow, so it uses `query`. */
async function firstKept(
  { db }: Runtime,
  endpointId: string,
  { maxAgeDays, maxCount }: Retention,
): Promise<string> {
  const byAge = maxAgeDays ? idFloor(DELIVERY_PREFIX, Date.now() - maxAgeDays * DAY_MS) : ''
  if (!maxCount) return byAge
  const [last] = await db.query<{ id: string }>(
    'SELECT "id" FROM "Delivery" WHERE "endpointId" = ? ORDER BY "id" DESC LIMIT 1 OFFSET ?',
    [endpointId, maxCount - 1],
  )
  return last && last.id > byAge ? last.id : byAge
}

/** A delivery that still waits to be forwarded stays, since its sender was told that it arrived. */
export async function applyRetention(runtime: Runtime, endpointId: string): Promise<void> {
  const current = async (): Promise<Retention | null> =>
    (await findEndpoint(runtime, { id: endpointId }))?.settings.retention ?? null
  const retention = await current()
  const boundary = retention && (await firstKept(runtime, endpointId, retention))
  let after = ''
  // Asked before each slice, so that taking a mistyped limit back stops the deleting.
  while (
    boundary &&
    !runtime.stopping.aborted &&
    JSON.stringify(await current()) === JSON.stringify(retention)
  ) {
    const rows = await runtime.db.query<{ id: string }>(
      `SELECT "id" FROM "Delivery" d WHERE "endpointId" = ? AND "id" > ? AND "id" < ?
         AND NOT EXISTS (SELECT 1 FROM "ForwardJob" WHERE "deliveryId" = d."id" AND "state" = 'pending')
       ORDER BY "id" LIMIT ?`,
      [endpointId, after, boundary, SLICE],
    )
    await removeDeliveries(
      runtime,
      rows.map(({ id }) => id),
    )
    if (rows.length < SLICE) return
    after = rows.at(-1)?.id ?? boundary
    await sleep(PAUSE_MS)
  }
}
