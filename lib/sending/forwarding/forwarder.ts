import { setMaxListeners } from 'node:events'
import { DEFAULT_CONCURRENCY } from '@/lib/contract/forward'
import { findEndpoint } from '@/lib/endpoints/find-endpoint'
import type { Runtime } from '@/lib/runtime/runtime'
import { RENEW_MS } from '../lease'
import { attemptJob, type JobResult, released } from './attempt-job'
import { claimJobs, findWaiting, renewLeases } from './claim-jobs'
import { Lane } from './lane'
import { saveResults } from './save-results'
import { stopJobs } from './stop-jobs'

/** New jobs are signalled. Polling finds those left behind by a lost signal or a replica that died. */
const POLL_MS = 10_000
const SAVE_SLICE = 500

/** Leases due jobs into their endpoints' lanes, and saves the results. Only `step` touches the jobs table. */
export class Forwarder {
  private readonly lanes = new Map<string, Lane>()
  /** Leased until their result is saved. */
  private readonly held = new Set<string>()
  private readonly results: JobResult[] = []
  private readonly cancel = new AbortController()
  private pollAtMs = 0
  private renewAtMs = 0

  constructor(private readonly runtime: Runtime) {
    setMaxListeners(0, this.cancel.signal)
    for (const topic of ['jobs', 'endpoints'] as const)
      runtime.bus.subscribe(topic, () => (this.pollAtMs = 0))
  }

  /** True if another step is needed within `soonMs`. */
  async step(soonMs: number): Promise<boolean> {
    await this.save()
    if (Date.now() >= this.renewAtMs) {
      await renewLeases(this.runtime, [...this.held])
      this.renewAtMs = Date.now() + RENEW_MS
    }
    const isPolling = Date.now() >= this.pollAtMs
    if (isPolling) {
      this.pollAtMs = Date.now() + POLL_MS
      for (const { endpointId, dueAtMs } of await findWaiting(this.runtime)) {
        await this.serve(endpointId, dueAtMs).catch((err: unknown) =>
          this.runtime.log.error({ err, endpointId }, 'jobs not taken'),
        )
      }
    }
    return isPolling || this.held.size > 0 || this.pollAtMs < Date.now() + soonMs
  }

  /** Lets requests in flight finish for `graceMs`, and gives every other job back. */
  async drain(graceMs: number): Promise<void> {
    const lanes = [...this.lanes.values()]
    this.results.push(...lanes.flatMap((lane) => lane.clear()).map(released))
    const timer = setTimeout(() => this.cancel.abort(), graceMs)
    await Promise.all(lanes.map((lane) => lane.settled()))
    clearTimeout(timer)
    await this.save()
  }

  private async save(): Promise<void> {
    for (let left = this.results.length; left > 0; left -= SAVE_SLICE) {
      const slice = this.results.slice(0, SAVE_SLICE)
      await saveResults(this.runtime, slice)
      this.results.splice(0, slice.length)
      for (const { deliveryId } of slice) this.held.delete(deliveryId)
      this.announce()
    }
  }

  /** Refreshes the dashboard, and makes the next step poll. */
  private announce(): void {
    this.runtime.bus.publish('jobs')
    this.runtime.bus.publish('deliveries')
  }

  private async serve(endpointId: string, dueAtMs: number): Promise<void> {
    const { runtime } = this
    const endpoint = await findEndpoint(runtime, { id: endpointId })
    const forward = endpoint?.settings.forward
    if (!forward) {
      if ((await stopJobs(runtime, endpointId)) > 0) this.announce()
      return
    }

    if (forward.paused) return
    if (dueAtMs > Date.now()) {
      this.pollAtMs = Math.min(this.pollAtMs, dueAtMs)
      return
    }

    const lane = this.laneOf(endpointId)
    lane.concurrency = forward.concurrency ?? DEFAULT_CONCURRENCY
    const freeSlots = lane.freeSlots()
    if (freeSlots <= 0) return
    // After an outage, a lease of this very process can have run out while its request is still open.
    const jobs = (await claimJobs(runtime, endpointId, freeSlots)).filter(
      (job) => !this.held.has(job.deliveryId),
    )
    for (const { deliveryId } of jobs) this.held.add(deliveryId)
    lane.add(jobs)
    // Poll again, to learn when the next one is due.
    this.pollAtMs = 0
  }

  private laneOf(endpointId: string): Lane {
    const lane =
      this.lanes.get(endpointId) ??
      new Lane(async (job) => {
        this.results.push(await attemptJob(this.runtime, job, this.cancel.signal))
      })
    this.lanes.set(endpointId, lane)
    return lane
  }
}
