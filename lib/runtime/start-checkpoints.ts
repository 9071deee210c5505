import { setTimeout as sleep } from 'node:timers/promises'
import type * as checkpoints from './db/checkpoint.worker'
import { repeat } from './repeat'
import type { Runtime } from './runtime'

const GATHER_MS = 250
const ERASE_EVERY_MS = 2000

/** Moves the log in a worker, so that the writer's own checkpoints find little left to do. */
function checkpointUnderLoad(runtime: Runtime, path: string): void {
  let commits = 0
  runtime.bus.subscribe('arrivals', () => (commits += 1))
  repeat(runtime, { name: 'checkpoint', everyMs: 60_000, wakeOn: ['arrivals'] }, async () => {
    await sleep(GATHER_MS)
    // A few commits are not worth starting a worker for.
    if (commits < 20) return
    commits = 0
    await runtime.workers.of<typeof checkpoints>('checkpoint').checkpoint(path)
  })
}

const erasureOf = (runtime: Runtime): { isDue: boolean } => runtime.once('erasure', () => ({ isDue: false }))

/** Call it after a deletion. That overwrites its rows, but their earlier pages stay in the log until it is emptied. */
export function eraseSoon(runtime: Runtime): void {
  erasureOf(runtime).isDue = true
}

function eraseAfterDeletions(runtime: Runtime, path: string): void {
  const worker = runtime.workers.of<typeof checkpoints>('checkpoint')
  const erasure = erasureOf(runtime)
  repeat(runtime, { name: 'emptying the log', everyMs: ERASE_EVERY_MS }, async () => {
    if (!erasure.isDue) return
    // Most of the work is done first, without holding up writers.
    await worker.checkpoint(path)
    await runtime.db.inTurn(async () => {
      erasure.isDue = !(await worker.truncateLog(path))
    })
  })
}

export function startCheckpoints(runtime: Runtime): void {
  const { database } = runtime.config
  if (database.dialect !== 'sqlite') return
  checkpointUnderLoad(runtime, database.path)
  eraseAfterDeletions(runtime, database.path)
}
