import { setTimeout as sleep } from 'node:timers/promises'

/** Polls until `look` gives something truthy, and gives that. The limit only keeps a failure from hanging. */
export async function eventually<T>(look: () => T | Promise<T>, limitMs = 45_000, maxPauseMs = 50) {
  const endMs = Date.now() + limitMs
  for (let pauseMs = 5; ; pauseMs = Math.min(pauseMs * 2, maxPauseMs)) {
    const found = await look()
    if (found) return found as NonNullable<T>
    if (Date.now() > endMs) throw new Error(`never came true: ${look}`)
    await sleep(pauseMs)
  }
}
