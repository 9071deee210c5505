import { performance } from 'node:perf_hooks'
import { repeat, rest } from '@/lib/runtime/repeat'
import type { Runtime } from '@/lib/runtime/runtime'

export const TICK_MS = 250
/** While intake is busy, the diagnosis and the review each get this share of one core at most. */
const BUSY_SHARE = 0.025
/** Intake is busy when deliveries arrive and its thread works for more than this share of a tick. */
const BUSY_UTILISATION = 0.3
/** It stays busy for this many calm ticks, since a flood also looks calm while it waits for the disk. */
const CALM_TICKS = 4
/** This much can be saved up, so that the failures after a quiet time wait for nothing. Busy intake overrides it. */
const MAX_SAVED_MS = 10_000
/** Work that can wait leaves this much of the savings for the next failure. */
const RESERVE_MS = 1000

export interface IntakeLoad {
  isBusy: boolean
}

/** The CPU time that `work` took at most. Both measures overstate it: one by waiting, the other by the other threads. */
export async function measure(work: () => Promise<unknown>): Promise<number> {
  const startMs = performance.now()
  const before = process.cpuUsage()
  await work()
  const { user, system } = process.cpuUsage(before)
  return Math.min(performance.now() - startMs, (user + system) / 1000)
}

/** Keeps the result up to date until the process stops. */
export function watchIntake(runtime: Runtime): IntakeLoad {
  const load = { isBusy: false }
  let commits = 0
  let calmTicks = CALM_TICKS
  runtime.bus.subscribe('arrivals', () => (commits += 1))
  repeat(runtime, { name: 'watching intake', everyMs: 60_000, wakeOn: ['arrivals'] }, async () => {
    commits = 0
    const before = performance.eventLoopUtilization()
    await rest(runtime, TICK_MS)
    const { utilization } = performance.eventLoopUtilization(before)
    calmTicks = commits > 0 && utilization > BUSY_UTILISATION ? 0 : calmTicks + 1
    load.isBusy = calmTicks < CALM_TICKS
    return load.isBusy
  })
  return load
}

/** Rests until work of this length is within the busy share, or until intake is no longer busy. */
export async function restWhileBusy(runtime: Runtime, intake: IntakeLoad, workMs: number): Promise<void> {
  let leftMs = workMs * (1 / BUSY_SHARE - 1)
  while (leftMs > 0 && intake.isBusy && !runtime.stopping.aborted) {
    await rest(runtime, TICK_MS)
    leftMs -= TICK_MS
  }
}

export interface Pacer {
  /** Runs the work, and then rests until that is within the share. */
  run(work: () => Promise<unknown>): Promise<void>
  /** Whether work that can wait may run. */
  hasSpareTime(): boolean
}

export function createPacer(runtime: Runtime, intake: IntakeLoad): Pacer {
  let savedMs = MAX_SAVED_MS
  let countedAtMs = performance.now()
  function earn(): number {
    const nowMs = performance.now()
    savedMs = Math.min(savedMs + (nowMs - countedAtMs) * runtime.config.diagnosisShare, MAX_SAVED_MS)
    countedAtMs = nowMs
    return savedMs
  }
  return {
    async run(work) {
      earn()
      const workMs = await measure(work)
      savedMs -= workMs
      await restWhileBusy(runtime, intake, workMs)
      while (earn() < 0 && !runtime.stopping.aborted) await rest(runtime, TICK_MS)
    },
    hasSpareTime: () => !intake.isBusy && earn() > RESERVE_MS,
  }
}
