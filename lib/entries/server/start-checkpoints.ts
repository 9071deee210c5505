import { setTimeout as sleep } from 'node:timers/promises'
import type * as checkpoints from '@/lib/runtime/db/checkpoint.worker'
import { repeat } from '@/lib/runtime/repeat'
import type { Runtime } from '@/lib/runtime/runtime'

const GATHER_MS = 250

/** Checkpoints SQLite's log in a worker, so that the writer's own checkpoints find little left to do. */
export function startCheckpoints(runtime: Runtime): void {
  const { database } = runtime.config
  if (database.dialect !== 'sqlite') return
  let commits = 0
  runtime.bus.subscribe('arrivals', () => (commits += 1))
  repeat(runtime, { name: 'checkpoint', everyMs: 60_000, wakeOn: ['arrivals'] }, async () => {
    await sleep(GATHER_MS)
    // A few commits are not worth starting a worker for.
    if (commits < 20) return
    commits = 0
    await runtime.workers.of<typeof checkpoints>('checkpoint').checkpoint(database.path)
  })
}
