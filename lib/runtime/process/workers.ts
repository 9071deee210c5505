import { join } from 'node:path'
import { Piscina } from 'piscina'
import { packageRoot } from './package-root'

/** Runs `lib/…/{name}.worker.ts` off the intake's thread. Each name has a small pool, which shrinks when idle. */
export interface Workers {
  /** `task` names an export other than the default. A Buffer arrives as a Uint8Array, either way. */
  run<Result>(
    name: string,
    input: unknown,
    options?: { task?: string; signal?: AbortSignal },
  ): Promise<Result>
  close(): Promise<void>
}

/** V8 would let each thread's nursery grow to 48 MB. */
const resourceLimits = { maxYoungGenerationSizeMb: 6 }

export function createWorkers(): Workers {
  const pools = new Map<string, Piscina>()

  function startPool(name: string): Piscina {
    const pool = new Piscina({
      filename: join(packageRoot(), 'dist', `${name}.worker.js`),
      minThreads: 0,
      maxThreads: 2,
      idleTimeout: 60_000,
      // Otherwise an idle worker blocks, and misses that PostgreSQL closed its connection.
      atomics: 'disabled',
      resourceLimits,
    })
    pools.set(name, pool)
    // A thread that cannot start is reported here, and its tasks would wait for ever. Ending the pool rejects them.
    return pool.on('error', () => {
      if (pools.get(name) === pool) pools.delete(name)
      void pool.destroy()
    })
  }

  return {
    run: (name, input, { task, signal } = {}) =>
      (pools.get(name) ?? startPool(name)).run(input, { name: task, signal }),
    close: async () => void (await Promise.all([...pools.values()].map((pool) => pool.destroy()))),
  }
}
