import { setTimeout as sleep } from 'node:timers/promises'
import { repeat } from '@/lib/runtime/repeat'
import type { Runtime } from '@/lib/runtime/runtime'
import { breakLeases, LEASE_MS, leaseIdOf } from '@/lib/sending/lease'
import { runBulkReplay } from './run-bulk-replay'

/** With forwarding on, `jobs` is signalled by every commit of intake. */
const GATHER_MS = 200

export function startBulkReplays(runtime: Runtime): void {
  const { db } = runtime
  const running = new Set<string>()
  const isReady = breakLeases(runtime, 'BulkReplay', 'running')

  repeat(runtime, { name: 'taking bulk replays', everyMs: 5000, wakeOn: ['jobs'] }, async () => {
    await isReady
    const due = { state: 'running', dueAtMs: { lte: Date.now() } }
    for (const { id } of await db.read.bulkReplay.findMany({ where: due, select: { id: true } })) {
      if (running.has(id) || runtime.stopping.aborted) continue
      // Of several replicas, one finds it still due. On PostgreSQL the others wait for that one's commit.
      const taken = await db.transact((sql) =>
        sql.run(
          `UPDATE "BulkReplay" SET "leaseId" = ?, "dueAtMs" = ? WHERE "id" = ? AND "state" = 'running' AND "dueAtMs" <= ?`,
          [leaseIdOf(runtime), Date.now() + LEASE_MS, id, Date.now()],
        ),
      )
      if (taken === 0) continue
      running.add(id)
      runtime.inBackground('bulk replay', () => runBulkReplay(runtime, id).finally(() => running.delete(id)))
    }
    await sleep(GATHER_MS)
  })
}
