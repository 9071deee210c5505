export type WriteQueue = <Result>(work: () => Promise<Result>) => Promise<Result>

/** Runs one piece of work at a time, in the order given. A failure does not stop the next. */
export function createWriteQueue(): WriteQueue {
  let last: Promise<unknown> = Promise.resolve()
  return (work) => {
    const result = last.then(work)
    last = result.catch(() => undefined)
    return result
  }
}
