/** Work that can be paused wherever it yields. */
export type Work<Result> = Generator<void, Result>

const SLICE_MS = 12

export function runAtOnce<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next()
    if (step.done) return step.value
  }
}

/** Runs `work` in slices shorter than a frame, so that the page still paints and takes input. */
export async function runInSlices<Result>(work: Work<Result>, signal?: AbortSignal): Promise<Result> {
  let sliceEnd = performance.now() + SLICE_MS
  for (;;) {
    const step = work.next()
    if (step.done) return step.value
    if (performance.now() < sliceEnd) continue
    await new Promise((resolve) => setTimeout(resolve))
    signal?.throwIfAborted()
    sliceEnd = performance.now() + SLICE_MS
  }
}
