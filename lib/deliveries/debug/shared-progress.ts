import type { Progress } from '@/lib/contract/inference'

const SLOTS = { isFieldStage: 0, candidates: 1, percent: 2, isCancelled: 3 }

/** A search's progress in memory that two threads share, since a busy worker reads no messages. */
export class SharedProgress {
  private readonly slots: Int32Array

  constructor(
    readonly memory = new SharedArrayBuffer(Object.keys(SLOTS).length * Int32Array.BYTES_PER_ELEMENT),
  ) {
    this.slots = new Int32Array(memory)
  }

  /** False once the search is cancelled. */
  readonly write = ({ stage, candidates, percent }: Progress): boolean => {
    Atomics.store(this.slots, SLOTS.isFieldStage, Number(stage === 'fields'))
    Atomics.store(this.slots, SLOTS.candidates, candidates)
    Atomics.store(this.slots, SLOTS.percent, percent)
    return Atomics.load(this.slots, SLOTS.isCancelled) === 0
  }

  read(): Progress {
    return {
      stage: Atomics.load(this.slots, SLOTS.isFieldStage) ? 'fields' : 'body',
      candidates: Atomics.load(this.slots, SLOTS.candidates),
      percent: Atomics.load(this.slots, SLOTS.percent),
    }
  }

  cancel(): void {
    Atomics.store(this.slots, SLOTS.isCancelled, 1)
  }
}
