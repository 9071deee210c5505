import { setTimeout as sleep } from 'node:timers/promises'
import type { Topic } from './process/bus'
import type { Runtime } from './runtime'

export interface Loop {
  name: string
  /** The longest pause between two passes. */
  everyMs: number
  /** A signal on one of these ends the pause. */
  wakeOn?: Topic[]
}

/** Runs `pass` now and again until the process stops. It gives true if more is waiting, to skip the pause. */
export function repeat(
  runtime: Runtime,
  { name, everyMs, wakeOn = [] }: Loop,
  pass: () => Promise<unknown>,
): void {
  let isWoken = false
  let endPause = (): void => undefined
  const wake = (): void => {
    isWoken = true
    endPause()
  }
  for (const topic of wakeOn) runtime.bus.subscribe(topic, wake)
  runtime.stopping.addEventListener('abort', wake)

  runtime.inBackground(name, async () => {
    while (!runtime.stopping.aborted) {
      isWoken = false
      const hasMore = await pass().catch((err: unknown) => runtime.log.error({ err }, `${name} failed`))
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, hasMore === true || isWoken ? 0 : everyMs)
        endPause = () => {
          clearTimeout(timer)
          resolve()
        }
      })
    }
  })
}

/** Waits this long, or until the process stops. */
export const rest = ({ stopping }: Runtime, ms: number): Promise<void> =>
  sleep(ms, undefined, { signal: stopping }).catch(() => undefined)
