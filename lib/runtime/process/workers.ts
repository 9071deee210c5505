import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { Piscina } from 'piscina'
import { packageRoot } from './package-root'
import type { Task } from './task.worker'

/** A worker's exported functions, as another thread calls them. A Buffer arrives as a Uint8Array, either way. */
type Remote<Module> = {
  [Name in keyof Module]: Module[Name] extends (input: infer Input) => infer Result
    ? (input: Input) => Promise<Awaited<Result>>
    : never
}

/** Runs work off the intake's thread. Each worker has a small pool, which shrinks when idle. */
export interface Workers {
  /**
   * The functions of `{name}.worker.ts`. Get `Module` with `import type * as`, which bundles none of its code.
   * `moved` is memory of the input that the call hands over instead of copying.
   */
  of<Module>(name: string, moved?: ArrayBuffer[]): Remote<Module>
  close(): Promise<void>
}

/** V8 would let each thread's nursery grow to 48 MB. */
const resourceLimits = { maxYoungGenerationSizeMb: 6 }

const fileOf = (name: string): string => join(packageRoot(), 'dist', `${name}.worker.js`)

export function createWorkers(): Workers {
  const pools = new Map<string, Piscina>()

  function startPool(name: string): Piscina {
    const pool = new Piscina({
      filename: fileOf('task'),
      workerData: pathToFileURL(fileOf(name)).href,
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

  const run = (name: string, task: string, input: unknown, transferList?: ArrayBuffer[]): Promise<unknown> =>
    (pools.get(name) ?? startPool(name)).run({ name: task, input } satisfies Task, { transferList })

  return {
    of: <Module>(name: string, moved?: ArrayBuffer[]) =>
      new Proxy({} as Remote<Module>, {
        get: (_, task: string) => (input: unknown) => run(name, task, input, moved),
      }),
    async close() {
      await Promise.all([...pools.values()].map((pool) => pool.destroy()))
    },
  }
}
