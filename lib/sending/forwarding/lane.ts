import { DEFAULT_CONCURRENCY } from '@/lib/contract/forward'
import type { Job } from './claim-jobs'

const MAX_AHEAD = 200

/** One endpoint's jobs in this process. Each endpoint has its own, so a slow target fills only that. */
export class Lane {
  concurrency = DEFAULT_CONCURRENCY
  private readonly queue: Job[] = []
  private readonly sending = new Set<Promise<void>>()
  private recentlyDone = 0

  /** `run` must not reject. */
  constructor(private readonly run: (job: Job) => Promise<void>) {}

  /**
   * How many more jobs to lease. A target gets extra ones for those it finished since the last call,
   * so that a fast one never waits for a commit.
   */
  freeSlots(): number {
    const ahead = Math.min(2 * this.recentlyDone, MAX_AHEAD)
    this.recentlyDone = 0
    return this.concurrency + ahead - this.sending.size - this.queue.length
  }

  add(jobs: Job[]): void {
    this.queue.push(...jobs)
    while (this.sending.size < this.concurrency) {
      const job = this.queue.shift()
      if (!job) return
      const task = this.run(job).then(() => {
        this.sending.delete(task)
        this.recentlyDone += 1
        this.add([])
      })
      this.sending.add(task)
    }
  }

  /** Takes out the jobs that have not started. */
  clear(): Job[] {
    return this.queue.splice(0)
  }

  async settled(): Promise<void> {
    await Promise.all(this.sending)
  }
}
