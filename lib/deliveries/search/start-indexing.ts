import { performance } from 'node:perf_hooks'
import { setTimeout as sleep } from 'node:timers/promises'
import { setupOf } from '@/lib/endpoints/endpoint'
import { allEndpoints } from '@/lib/endpoints/find-endpoint'
import { repeat } from '@/lib/runtime/repeat'
import type { Runtime } from '@/lib/runtime/runtime'
import { decryptionKeys } from '@/lib/signatures/judge/signing-setup'
import { startTallying } from '../filter/start-tallying'
import type * as indexer from './indexer.worker'
import { type Pace, paceFor } from './pace'
import type { IndexTask } from './read-batch'

/** A trickle of deliveries shares slices, since each slice has a fixed cost. */
const GATHER_MS = 150
const MAX_REST_MS = 2000
/** Scrubbing rewrites the whole index, so it gets a fiftieth of the time at most. */
const SCRUB_REST_FACTOR = 49
const MAX_SCRUB_MS = 2000

type Ends = Pick<IndexTask, 'upToSeq' | 'upToChange'>

async function readEnds({ db }: Runtime): Promise<Ends> {
  const [ends] = await db.query<Ends>(
    `SELECT COALESCE((SELECT MAX("seq") FROM "Delivery"), 0) AS "upToSeq",
       COALESCE((SELECT MAX("position") FROM "SearchChange"), 0) AS "upToChange"`,
  )
  return ends ?? { upToSeq: 0, upToChange: 0 }
}

async function privateKeysOf(runtime: Runtime): Promise<IndexTask['privateKeys']> {
  const encrypted = (await allEndpoints(runtime)).filter(({ provider }) => provider.scheme?.encryption)
  return Object.fromEntries(
    encrypted.map((endpoint) => [endpoint.id, decryptionKeys(setupOf(endpoint)).map(({ value }) => value)]),
  )
}

function createPacer(): (latestSeq: number) => Pace {
  let before: { seq: number; loop: ReturnType<typeof performance.eventLoopUtilization> } | undefined
  return (seq) => {
    const { active, idle, utilization } = performance.eventLoopUtilization(before?.loop)
    const arrivals = seq - (before?.seq ?? seq)
    before = { seq, loop: performance.eventLoopUtilization() }
    return paceFor({ arrivals, elapsedMs: active + idle, utilisation: utilization })
  }
}

/** Gives a function that takes one step, if one is due, and says whether it did. */
function createScrubber({ workers }: Runtime, path: string): () => Promise<boolean> {
  let spentMs = 0
  let dueAtMs = 0
  return async () => {
    const startMs = performance.now()
    if (startMs < dueAtMs) return false
    const { needsScrub } = await workers.of<typeof indexer>('indexer').scrub(path)
    spentMs += performance.now() - startMs
    if (!needsScrub || spentMs > MAX_SCRUB_MS) {
      dueAtMs = performance.now() + spentMs * SCRUB_REST_FACTOR
      spentMs = 0
    }
    return true
  }
}

/** Keeps the search index and the tally up with the deliveries, after their acknowledgement. */
export function startIndexing(runtime: Runtime): void {
  const database = runtime.db.location
  const paceAt = createPacer()
  const scrub = database.dialect === 'sqlite' ? createScrubber(runtime, database.path) : null
  const rest = (ms: number): Promise<void> =>
    sleep(ms, undefined, { signal: runtime.stopping }).catch(() => undefined)
  let prunedChange = 0

  async function pass(): Promise<boolean> {
    const ends = await readEnds(runtime)
    const { limit, restFactor } = paceAt(ends.upToSeq)
    const task = { database, ...ends, limit, privateKeys: await privateKeysOf(runtime) }
    const startMs = performance.now()
    const { hasWorked, lastChange, needsScrub } = await runtime.workers
      .of<typeof indexer>('indexer')
      .index(task)
    const tookMs = performance.now() - startMs
    if (lastChange !== prunedChange) {
      await runtime.db.write((models) =>
        models.searchChange.deleteMany({ where: { position: { lt: lastChange } } }),
      )
      prunedChange = lastChange
    }
    const hasScrubbed = needsScrub && restFactor === 0 && (await scrub?.())
    const restMs = Math.min(Math.max(tookMs * restFactor, GATHER_MS - tookMs), MAX_REST_MS)
    if (hasWorked && restMs > 0) await rest(restMs)
    return hasWorked || hasScrubbed === true
  }

  startTallying(runtime)
  repeat(runtime, { name: 'indexing', everyMs: 5000, wakeOn: ['arrivals', 'deliveries'] }, async () => {
    // Every commit wakes this loop, so a lasting fault, or another replica at work, would otherwise make it spin.
    try {
      if (await pass()) return true
    } catch (error) {
      await rest(MAX_REST_MS)
      throw error
    }
    await rest(GATHER_MS)
    return false
  })
}
