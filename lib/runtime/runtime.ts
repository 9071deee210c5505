import type { Logger } from 'pino'
import type { Database } from './db/database'
import type { Bus } from './process/bus'
import type { Config } from './process/config'
import type { Workers } from './process/workers'
import type { Vault } from './vault/vault'

/** What exists once in a process. Use cases take it as their first argument. */
export interface Runtime {
  config: Config
  db: Database
  vault: Vault
  bus: Bus
  workers: Workers
  /** Never give it a body, a header or a secret. */
  log: Logger
  version: string
  /** Aborted when the process begins to stop. */
  stopping: AbortSignal
  /** One value per name. A module-level variable would exist twice, since Next bundles its own copy of lib/. */
  once<Value>(name: string, create: () => Value): Value
  /** Runs work after the answer. A failure is logged, and stopping waits for it. */
  inBackground(name: string, work: () => Promise<unknown>): void
  /** Aborts `stopping`, so that streams and loops end while requests in flight finish. */
  beginStop(): void
  close(): Promise<void>
}
