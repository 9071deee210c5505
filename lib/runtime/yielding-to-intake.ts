import { setTimeout as sleep } from 'node:timers/promises'
import type { Runtime } from './runtime'

const MAX_REST_MS = 100

/** While deliveries arrive, long work rests for as long as each step took. Alone, it runs at full speed. */
export async function* yieldingToIntake<Step>(
  { bus }: Runtime,
  steps: AsyncIterable<Step>,
): AsyncGenerator<Step> {
  let hasArrivals = false
  const unsubscribe = bus.subscribe('arrivals', () => (hasArrivals = true))
  try {
    let startMs = performance.now()
    for await (const step of steps) {
      if (hasArrivals) await sleep(Math.min(performance.now() - startMs, MAX_REST_MS))
      hasArrivals = false
      yield step
      startMs = performance.now()
    }
  } finally {
    unsubscribe()
  }
}
