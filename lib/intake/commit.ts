import type { Pending } from '@/lib/deliveries/store/insert-records'
import { metricsOf } from '@/lib/runtime/metrics/metrics'
import { LARGE_BODY_BYTES, memoryToMove } from '@/lib/runtime/process/collect-garbage'
import { describeError } from '@/lib/runtime/process/describe-error'
import type { Runtime } from '@/lib/runtime/runtime'
import type * as committer from './commit.worker'

const MAX_BATCH_ROWS = 500
const MAX_BATCH_BYTES = 8 * 1024 * 1024

interface Waiting {
  pending: Pending
  settle(isStored: boolean): void
}

/** When a delivery was last stored, and when one last failed, by `performance.now()`. */
export interface LastCommits {
  storedAtMs: number
  failedAtMs: number
}

export const lastCommitsOf = (runtime: Runtime): LastCommits =>
  runtime.once('last commits', () => ({ storedAtMs: -Infinity, failedAtMs: -Infinity }))

interface Queue {
  waiting: Waiting[]
  isDraining: boolean
}

/** A large body is moved to the worker and cannot be tried again, so it gets a commit of its own. */
function takeBatch(waiting: Waiting[]): Waiting[] {
  let count = 0
  let sizeBytes = 0
  for (const { pending } of waiting) {
    if (count >= MAX_BATCH_ROWS || sizeBytes >= MAX_BATCH_BYTES) break
    if (pending.row.sizeBytes > LARGE_BODY_BYTES) return waiting.splice(0, count || 1)
    count += 1
    sizeBytes += pending.row.sizeBytes
  }
  return waiting.splice(0, count)
}

function attempt({ db, workers }: Runtime, batch: Pending[]): Promise<committer.CommitOutcome> {
  const moved = batch.flatMap(({ content }) => memoryToMove(content.body))
  return db
    .inTurn(() => workers.of<typeof committer>('commit', moved).commitBatch({ database: db.location, batch }))
    .catch((error: unknown) => ({ fault: describeError(error), mayBeRow: false }))
}

/** When a shared commit fails, each half is tried alone, so that one bad row does not fail its neighbours. */
async function commitBatch(runtime: Runtime, batch: Waiting[]): Promise<void> {
  const stopTimer = metricsOf(runtime).commitSeconds.startTimer()
  const outcome = await attempt(
    runtime,
    batch.map(({ pending }) => pending),
  )
  if ('hasJobs' in outcome) {
    stopTimer()
    lastCommitsOf(runtime).storedAtMs = performance.now()
    // After the next batch has been handed over, so that it is written while these are answered.
    setImmediate(() => {
      for (const { settle } of batch) settle(true)
      runtime.bus.publish('arrivals')
      if (outcome.hasJobs) runtime.bus.publish('jobs')
    })
  } else if (batch.length > 1 && outcome.mayBeRow) {
    await commitBatch(runtime, batch.slice(0, batch.length >> 1))
    await commitBatch(runtime, batch.slice(batch.length >> 1))
  } else {
    lastCommitsOf(runtime).failedAtMs = performance.now()
    runtime.log.error({ fault: outcome.fault, deliveries: batch.length }, 'commit failed')
    for (const { settle } of batch) settle(false)
  }
}

async function drain(runtime: Runtime, queue: Queue): Promise<void> {
  // One turn of the event loop gathers every request that is already on a socket.
  await new Promise(setImmediate)
  while (queue.waiting.length > 0) await commitBatch(runtime, takeBatch(queue.waiting))
  queue.isDraining = false
}

/** True once the delivery is synced to disk. Deliveries that arrive together share one commit. A large body is empty afterwards. */
export function commit(runtime: Runtime, pending: Pending): Promise<boolean> {
  const queue = runtime.once('commit queue', (): Queue => ({ waiting: [], isDraining: false }))
  return new Promise((settle) => {
    queue.waiting.push({ pending, settle })
    if (queue.isDraining) return
    queue.isDraining = true
    runtime.inBackground('committing', () => drain(runtime, queue))
  })
}
