/** Runs at once, then at most every `everyMs`. The last call is never dropped. */
export function throttle(run: () => unknown, everyMs: number): () => void {
  let isCoolingDown = false
  let hasPendingCall = false
  return function call() {
    hasPendingCall = isCoolingDown
    if (isCoolingDown) return
    isCoolingDown = true
    setTimeout(() => {
      isCoolingDown = false
      if (hasPendingCall) call()
    }, everyMs)
    run()
  }
}
