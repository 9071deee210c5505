import type { Progress } from './inference-view'

export interface Budget {
  maxCandidates: number
  maxMs: number
}

/** Hears of the progress, and returns false to end the search. */
export type Watcher = (progress: Progress) => boolean

const REPORT_EVERY_MS = 100

/** Counts the signatures that a search computes, and ends it when its budget is spent. */
export class Effort {
  candidates = 0
  stoppedEarly = false
  private readonly startMs = performance.now()
  private stage: Progress['stage'] = 'body'
  private limit: Budget
  private reportAtMs = 0
  private isCancelled = false

  constructor(
    private readonly budget: Budget,
    private readonly watch?: Watcher,
  ) {
    this.limit = budget
  }

  /** Whether the stage's time is up, for work that computes no signature. */
  get isSpent(): boolean {
    const isSpent = performance.now() - this.startMs > this.limit.maxMs
    this.stoppedEarly ||= isSpent
    return isSpent
  }

  /** Starts a stage, which must end when `share` of the whole budget is spent. */
  begin(stage: Progress['stage'], share: number): void {
    this.stage = stage
    this.limit = { maxCandidates: this.budget.maxCandidates * share, maxMs: this.budget.maxMs * share }
  }

  /** Counts one more signature. False if the stage has no budget left for it. */
  spend(): boolean {
    const { candidates, budget, limit } = this
    const elapsedMs = performance.now() - this.startMs
    if (this.watch && elapsedMs >= this.reportAtMs) {
      this.reportAtMs = elapsedMs + REPORT_EVERY_MS
      const share = Math.max(candidates / budget.maxCandidates, elapsedMs / budget.maxMs)
      const percent = Math.min(100, Math.round(share * 100))
      this.isCancelled ||= !this.watch({ stage: this.stage, candidates, percent })
    }
    if (this.isCancelled || candidates >= limit.maxCandidates || elapsedMs > limit.maxMs) {
      this.stoppedEarly = true
      return false
    }
    this.candidates++
    return true
  }
}
