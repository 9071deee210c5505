import { performance } from 'node:perf_hooks'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Topic } from '@/lib/runtime/process/bus'
import { repeat } from '@/lib/runtime/repeat'
import type { Runtime } from '@/lib/runtime/runtime'
import { diagnoseFailures, endpointsWithFailures } from './diagnose-failures'
import { reviewIncidents } from './review-incidents'

/** The share of one core that the diagnosis may use. */
const IDLE_SHARE = 0.25
const BUSY_SHARE = 0.05
/** Intake is busy when deliveries arrive and its thread works for more than this share of the time. */
const BUSY_UTILISATION = 0.5
/** This much can be saved up, so that the failures after a quiet time wait for nothing. Busy intake overrides it. */
const MAX_SAVED_MS = 10_000
const TICK_MS = 250
const MAX_REVIEW_REST_MS = 5000

const rest = ({ stopping }: Runtime, ms: number): Promise<void> =>
  sleep(ms, undefined, { signal: stopping }).catch(() => undefined)

/** The CPU time that `work` took at most. Both measures overstate it: one by waiting, the other by the other threads. */
async function measure(work: () => Promise<unknown>): Promise<number> {
  const startMs = performance.now()
  const before = process.cpuUsage()
  await work()
  const { user, system } = process.cpuUsage(before)
  return Math.min(performance.now() - startMs, (user + system) / 1000)
}

/** Rests for a tick, and tells whether intake was busy meanwhile. */
async function watchIntake(runtime: Runtime): Promise<boolean> {
  let hasArrivals = false
  const unsubscribe = runtime.bus.subscribe('arrivals', () => (hasArrivals = true))
  const before = performance.eventLoopUtilization()
  await rest(runtime, TICK_MS)
  unsubscribe()
  return hasArrivals && performance.eventLoopUtilization(before).utilization > BUSY_UTILISATION
}

/** Gives a function that runs work, and then rests until that is within the share. */
function createPacer(runtime: Runtime): (work: () => Promise<unknown>) => Promise<void> {
  let savedMs = MAX_SAVED_MS
  let countedAtMs = performance.now()
  function earn(): number {
    const nowMs = performance.now()
    savedMs = Math.min(savedMs + (nowMs - countedAtMs) * IDLE_SHARE, MAX_SAVED_MS)
    countedAtMs = nowMs
    return savedMs
  }
  return async (work) => {
    earn()
    const workMs = await measure(work)
    savedMs -= workMs
    // Each tick looks again, so the end of a flood ends the long rest.
    const busyUntilMs = performance.now() + workMs * (1 / BUSY_SHARE - 1)
    while (!runtime.stopping.aborted) {
      const isBusy = await watchIntake(runtime)
      if (earn() >= 0 && (!isBusy || performance.now() >= busyUntilMs)) return
    }
  }
}

/** The endpoints take turns, a slice each, so that a flood at one does not hold up the others. */
function startDiagnosing(runtime: Runtime): void {
  const paced = createPacer(runtime)
  const wakeOn: Topic[] = ['arrivals', 'deliveries', 'incidents']
  repeat(runtime, { name: 'diagnosing', everyMs: 10_000, wakeOn }, async () => {
    const endpoints = await endpointsWithFailures(runtime)
    if (endpoints.length === 0) await rest(runtime, TICK_MS)
    for (const endpoint of endpoints) {
      if (runtime.stopping.aborted) return
      await paced(() =>
        diagnoseFailures(runtime, endpoint).catch((err: unknown) =>
          runtime.log.error({ err, endpointId: endpoint.id }, 'failures not diagnosed'),
        ),
      )
    }
  })
}

function startReviewing(runtime: Runtime): void {
  const wakeOn: Topic[] = ['arrivals', 'deliveries', 'endpoints', 'incidents', 'jobs']
  repeat(runtime, { name: 'reviewing incidents', everyMs: 3000, wakeOn }, async () => {
    await rest(runtime, TICK_MS)
    const workMs = await measure(() => reviewIncidents(runtime))
    // Every arrival wakes it, so without a rest it would run all the time.
    await rest(runtime, Math.min(TICK_MS + 19 * workMs, MAX_REVIEW_REST_MS))
  })
}

export function startIncidents(runtime: Runtime): void {
  startDiagnosing(runtime)
  startReviewing(runtime)
}
