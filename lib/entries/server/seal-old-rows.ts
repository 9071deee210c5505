import { statSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import type { BulkInput } from '@/lib/contract/bulk-replay'
import { resealHead, type StoredHead } from '@/lib/deliveries/store/stored-headers'
import { findEndpoint } from '@/lib/endpoints/find-endpoint'
import { openSettings, sealSettings } from '@/lib/endpoints/sealed-settings'
import type * as checkpoints from '@/lib/runtime/db/checkpoint.worker'
import type { RowOf } from '@/lib/runtime/db/database'
import { repeat } from '@/lib/runtime/repeat'
import type { Runtime } from '@/lib/runtime/runtime'
import { eraseSoon } from '@/lib/runtime/start-checkpoints'
import { sealUrl } from '@/lib/runtime/vault/masked-url'
import { cleanAttempt, sealAttempt } from '@/lib/sending/replays/attempt-credentials'
import { sealPlan } from '@/lib/sending/replays/bulk/read-bulk-replays'

/** The Setting row that migration 0007 leaves in a database of format 1. */
const PROGRESS = 'sealingOldRows'
const SLICE = 100
/** SQLite writes a whole row anew, body included. */
const MAX_COMMIT_BYTES = 4 * 1024 * 1024
const PAUSE_MS = 10
/** Deliveries wait while the file is rewritten, so this keeps that to a few seconds. */
const MAX_VACUUM_BYTES = 200 * 1024 * 1024

/** Seals the next rows after this id. Gives the id to go on from, or nothing at the end of its table. */
type Step = (runtime: Runtime, after: string) => Promise<string | undefined>

const IN_ORDER = { orderBy: { id: 'asc' }, take: SLICE } as const

// These two write only if the row is still as it was read. Whoever changed it has sealed it.
const sealEndpoints: Step = ({ db, vault }, after) =>
  db.write(async ({ endpoint }) => {
    const rows = await endpoint.findMany({ where: { id: { gt: after } }, ...IN_ORDER })
    for (const row of rows) {
      const { id, settings, lastReplayUrl } = row
      const data = sealSettings(vault, id, openSettings(vault, row))
      await endpoint.updateMany({ where: { id, settings, sealedSettings: null }, data })
      if (!lastReplayUrl) continue
      const { masked, sealed } = sealUrl(vault, id, lastReplayUrl)
      await endpoint.updateMany({
        where: { id, lastReplayUrl, sealedReplayUrl: null },
        data: { lastReplayUrl: masked, sealedReplayUrl: sealed },
      })
    }
    return rows.at(-1)?.id
  })

const sealBulkReplays: Step = ({ db, vault }, after) =>
  db.write(async ({ bulkReplay }) => {
    const rows = await bulkReplay.findMany({ where: { id: { gt: after } }, ...IN_ORDER })
    for (const { id, plan } of rows) {
      const data = sealPlan(vault, id, JSON.parse(plan) as BulkInput)
      await bulkReplay.updateMany({ where: { id, plan, sealedUrl: null }, data })
    }
    return rows.at(-1)?.id
  })

const sealDeliveries: Step = async (runtime, after) => {
  const rows = await runtime.db.query<
    StoredHead & Pick<RowOf<'Delivery'>, 'id' | 'endpointId' | 'sizeBytes'>
  >(
    `SELECT d."id", d."endpointId", d."sizeBytes", c."target", c."url", c."headers", c."sealedHeaders"
     FROM "Delivery" d JOIN "DeliveryContent" c ON c."id" = d."id" WHERE d."id" > ? AND c."id" > ? ORDER BY d."id" LIMIT ?`,
    [after, after, SLICE],
  )
  const heads = new Map<string, StoredHead>()
  let lastId: string | undefined
  let commitBytes = 0
  for (const row of rows) {
    if (commitBytes > MAX_COMMIT_BYTES) break
    lastId = row.id
    const endpoint = await findEndpoint(runtime, { id: row.endpointId })
    const head = endpoint && resealHead(runtime.vault, endpoint, row.id, row)
    if (!head) continue
    heads.set(row.id, head)
    commitBytes += row.sizeBytes
  }
  if (heads.size === 0) return lastId
  await runtime.db.transact(async (sql) => {
    for (const [id, { target, url, headers, sealedHeaders }] of heads) {
      // Its trigger has the delivery indexed again.
      await sql.run('UPDATE "Delivery" SET "verdict" = "verdict" WHERE "id" = ?', [id])
      await sql.run(
        'UPDATE "DeliveryContent" SET "target" = ?, "url" = ?, "headers" = ?, "sealedHeaders" = ? WHERE "id" = ?',
        [target, url, headers, sealedHeaders, id],
      )
    }
  })
  runtime.bus.publish('deliveries')
  return lastId
}

const sealAttempts: Step = async (runtime, after) => {
  const rows = await runtime.db.query<RowOf<'Attempt'> & { endpointId: string }>(
    `SELECT a.*, (SELECT "endpointId" FROM "Delivery" WHERE "id" = a."deliveryId") AS "endpointId"
     FROM "Attempt" a WHERE a."id" > ? ORDER BY a."id" LIMIT ?`,
    [after, SLICE],
  )
  const changed: RowOf<'Attempt'>[] = []
  for (const row of rows.filter(({ sealedDetail }) => sealedDetail === null)) {
    const endpoint = await findEndpoint(runtime, { id: row.endpointId })
    const sealed = endpoint && sealAttempt(runtime.vault, cleanAttempt(endpoint, row))
    if (
      sealed &&
      (sealed.detail !== row.detail || Buffer.compare(sealed.responseBody, row.responseBody) !== 0)
    )
      changed.push(sealed)
  }
  if (changed.length > 0) {
    await runtime.db.write(async ({ attempt }) => {
      for (const { id, detail, responseBody, sealedDetail } of changed)
        await attempt.updateMany({ where: { id }, data: { detail, responseBody, sealedDetail } })
    })
  }
  return rows.at(-1)?.id
}

/** Format 1 left whatever it deleted or replaced in the file's unused room. */
const eraseUnusedRoom: Step = async (runtime) => {
  const { database } = runtime.config
  if (database.dialect !== 'sqlite') return undefined
  const vacuum = (): Promise<boolean> =>
    runtime.workers.of<typeof checkpoints>('checkpoint').vacuum(database.path)
  const isErased = statSync(database.path).size <= MAX_VACUUM_BYTES && (await runtime.db.inTurn(vacuum))
  if (!isErased)
    runtime.log.warn('what the earlier version deleted may still be in the file; a backup holds none of it')
  eraseSoon(runtime)
  return undefined
}

const STEPS = [sealEndpoints, sealBulkReplays, sealDeliveries, sealAttempts, eraseUnusedRoom]

/** Takes one slice, and says whether there was one. Repeating it, after a crash or on a replica, changes nothing. */
async function sealSlice(runtime: Runtime): Promise<boolean> {
  const where = { name: PROGRESS }
  const row = await runtime.db.read.setting.findUnique({ where })
  if (!row) return false
  const { step, after } = JSON.parse(row.value) as { step: number; after: string }
  const lastId = await STEPS[step]?.(runtime, after)
  const next = lastId ? { step, after: lastId } : { step: step + 1, after: '' }
  const isDone = next.step >= STEPS.length
  await runtime.db.write(({ setting }) =>
    isDone
      ? setting.deleteMany({ where })
      : setting.updateMany({ where, data: { value: JSON.stringify(next) } }),
  )
  if (isDone) runtime.log.info('the credentials that the earlier version stored are now encrypted')
  await sleep(PAUSE_MS)
  return true
}

/** Format 1 stored credentials in the open. Until this has reached a row, they are masked when it is read. */
export function sealOldRows(runtime: Runtime): void {
  let hasMore = true
  repeat(runtime, { name: 'sealing old rows', everyMs: 60_000 }, async () => {
    hasMore &&= await sealSlice(runtime)
    return hasMore
  })
}
