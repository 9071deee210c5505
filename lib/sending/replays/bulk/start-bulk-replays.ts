import { setTimeout as sleep } from 'node:timers/promises'
import { repeat } from '@/lib/runtime/repeat'
import type { Runtime } from '@/lib/runtime/runtime'
import { LEASE_MS, leaseIdOf } from '@/lib/sending/lease'
import { runBulkReplay } from './run-bulk-replay'

/** With forwarding on, `jobs` is signalled by every commit of intake. */
const GATHER_MS = 200

export function startBulkReplays(runtime: Runtime, leasesBroken: Promise<void>): void {
  const { db } = runtime
  const running = new Set<string>()

  repeat(runtime, { name: 'taking bulk replays', everyMs: 5000, wakeOn: ['jobs'] }, async () => {
    await leasesBroken
    const due = { state: 'running', dueAtMs: { lte: Date.now() } }
    for (const { id } of await db.read.bulkReplay.findMany({ where: due, select: { id: true } })) {
      if (running.has(id) || runtime.stopping.aborted) continue
      // Of several replicas, one finds it still due. On PostgreSQL the others wait for that one's commit.
      const taken = await db.write((models) =>
        models.bulkReplay.updateMany({
          where: { id, ...due },
          data: { leaseId: leaseIdOf(runtime), dueAtMs: Date.now() + LEASE_MS },
        }),
      )
      if (taken.count === 0) continue
      running.add(id)
      runtime.inBackground('bulk replay', () => runBulkReplay(runtime, id).finally(() => running.delete(id)))
    }
    await sleep(GATHER_MS)
  })
}
