import { setTimeout as sleep } from 'node:timers/promises'
import type { Runtime } from '@/lib/runtime/runtime'
import { isMasked } from '@/lib/runtime/vault/masked-url'
import { LEASE_MS, leaseIdOf, RENEW_MS } from '@/lib/sending/lease'
import { endBulkReplay } from './end-bulk-replay'
import { getBulkReplay, planOf } from './read-bulk-replays'
import { replayNext } from './replay-next'
import { nextInScope } from './select-scope'

const ANNOUNCE_MS = 250
const GRACE_MS = 10_000

async function sendAll(runtime: Runtime, id: string, cutOff: AbortSignal): Promise<void> {
  const { db, bus, stopping } = runtime
  const row = await getBulkReplay(runtime, id)
  const bulk = { id, createdBy: row.createdBy, plan: planOf(runtime.vault, row) }
  // A reset of the key has dropped the URL's credentials.
  if (isMasked(bulk.plan.url)) return endBulkReplay(runtime, id, 'cancelled')
  const where = { id, state: 'running', leaseId: leaseIdOf(runtime) }
  let sendAtMs = 0
  let announceAtMs = 0
  let ids = await nextInScope(runtime, bulk.plan, row.cursor)
  while (ids.length > 0) {
    for (const deliveryId of ids) {
      if (sendAtMs > Date.now())
        await sleep(sendAtMs - Date.now(), undefined, { signal: stopping }).catch(() => undefined)
      if (stopping.aborted || (await db.read.bulkReplay.count({ where })) === 0) return
      // Counted from now, so that a slow answer is not followed by a burst.
      sendAtMs = Date.now() + 1000 / bulk.plan.ratePerSecond
      await replayNext(runtime, bulk, deliveryId, cutOff)
      if (Date.now() < announceAtMs) continue
      announceAtMs = Date.now() + ANNOUNCE_MS
      bus.publish('jobs')
    }
    ids = await nextInScope(runtime, bulk.plan, ids.at(-1) ?? null)
  }
  if (!cutOff.aborted) await endBulkReplay(runtime, id, 'done')
}

/** Sends one request at a time, so that they arrive in order, for as long as this process holds the lease. */
export async function runBulkReplay(runtime: Runtime, id: string): Promise<void> {
  const leaseId = leaseIdOf(runtime)
  const setLease = (data: { dueAtMs: number; leaseId?: null }): Promise<unknown> =>
    runtime.db.write((models) => models.bulkReplay.updateMany({ where: { id, leaseId }, data }))
  const renew = (): void =>
    runtime.inBackground('renewing a lease', () => setLease({ dueAtMs: Date.now() + LEASE_MS }))
  const renewal = setInterval(renew, RENEW_MS)
  const cutOff = new AbortController()
  const onStop = (): void => {
    setTimeout(() => cutOff.abort(), GRACE_MS).unref()
  }
  runtime.stopping.addEventListener('abort', onStop)
  try {
    await sendAll(runtime, id, cutOff.signal)
    await setLease({ leaseId: null, dueAtMs: 0 })
    runtime.bus.publish('jobs')
  } finally {
    clearInterval(renewal)
    runtime.stopping.removeEventListener('abort', onStop)
  }
}
