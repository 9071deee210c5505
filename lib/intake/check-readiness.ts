import { setTimeout as sleep } from 'node:timers/promises'
import { Problem } from '@/lib/problem'
import { describeError } from '@/lib/runtime/process/describe-error'
import type { Runtime } from '@/lib/runtime/runtime'
import { lastCommitsOf } from './commit'
import type * as committer from './commit.worker'

const LIMIT_MS = 3000
/** An answer holds this long, so that anyone who polls causes one write a second at most. */
const FRESH_MS = 1000
const PROBE_BYTES = 16
/** A full disk can still have room for a few bytes, so after a failure the probe needs more than a usual delivery. */
const PROBE_BYTES_AFTER_FAILURE = 128 * 1024

interface Probe {
  startedAtMs: number
  /** Null while it runs. */
  endedAtMs: number | null
  /** False once the limit has passed, even if it runs on. */
  isReady: Promise<boolean>
}

interface Probes {
  last: Probe | null
  passedAtMs: number
  failedAtMs: number
}

async function findFault({ db, workers }: Runtime, sizeBytes: number): Promise<object | null> {
  try {
    // A delivery first looks up its endpoint, on another connection.
    await db.read.endpoint.findFirst({ select: { id: true } })
    const worker = workers.of<typeof committer>('commit')
    return await db.inTurn(() => worker.probe({ database: db.location, sizeBytes }))
  } catch (error) {
    return describeError(error)
  }
}

function startProbe(runtime: Runtime, probes: Probes): Probe {
  const startedAtMs = performance.now()
  const wasFailing = probes.failedAtMs > probes.passedAtMs
  const hasFailed = wasFailing || lastCommitsOf(runtime).failedAtMs > probes.passedAtMs
  const passed = findFault(runtime, hasFailed ? PROBE_BYTES_AFTER_FAILURE : PROBE_BYTES).then((fault) => {
    probe.endedAtMs = performance.now()
    probes[fault ? 'failedAtMs' : 'passedAtMs'] = startedAtMs
    if (fault && !wasFailing) runtime.log.error({ fault }, 'not ready')
    return !fault
  })
  const isReady = Promise.race([passed, sleep(LIMIT_MS, false, { ref: false })])
  const probe: Probe = { startedAtMs, endedAtMs: null, isReady }
  return probe
}

/** One probe runs at a time. A delivery that has failed since the last one began calls for a new one. */
function currentProbe(runtime: Runtime): Probe {
  const probes = runtime.once('readiness', (): Probes => ({ last: null, passedAtMs: -1, failedAtMs: -1 }))
  const { last } = probes
  if (last?.endedAtMs === null) return last
  const isFresh = last && performance.now() - last.endedAtMs < FRESH_MS
  if (isFresh && lastCommitsOf(runtime).failedAtMs < last.startedAtMs) return last
  probes.last = startProbe(runtime, probes)
  return probes.last
}

/**
 * Ready means that a delivery could be committed now. A stored delivery proves that, and only a probe disproves it:
 * neither a request that cannot be stored nor a flood that keeps the probe waiting takes the server out of service.
 */
export async function checkReadiness(runtime: Runtime): Promise<void> {
  if (runtime.stopping.aborted) throw new Problem(503, 'stopping', 'The server is stopping.')
  const commits = lastCommitsOf(runtime)
  const sinceMs = performance.now() - FRESH_MS
  const isStoring = (): boolean => commits.storedAtMs > Math.max(sinceMs, commits.failedAtMs)
  if (isStoring() || (await currentProbe(runtime).isReady) || isStoring()) return
  throw new Problem(503, 'database_unavailable', 'The database cannot store a delivery now.')
}
