import { setMaxListeners } from 'node:events'
import { mkdirSync } from 'node:fs'
import { pino } from 'pino'
import { openDatabase } from '@/lib/runtime/db/open-database'
import { createLocalBus } from '@/lib/runtime/process/bus'
import type { Config } from '@/lib/runtime/process/config'
import { describeError } from '@/lib/runtime/process/describe-error'
import { createWorkers } from '@/lib/runtime/process/workers'
import type { Runtime } from '@/lib/runtime/runtime'
import { openVault } from '@/lib/runtime/vault/open-vault'
import { keyCheckOf } from '@/lib/runtime/vault/vault'
import { StartError } from '@/lib/start-error'
import { version } from '../../../package.json'

function makeDataDir(path: string): void {
  try {
    mkdirSync(path, { recursive: true, mode: 0o700 })
  } catch (error) {
    throw StartError.because('Cannot create HOOKPROOF_DATA_DIR', error)
  }
}

/** Opens and migrates the database. It starts no background work. */
export async function openRuntime(config: Config): Promise<Runtime> {
  if (config.database.dialect === 'sqlite') {
    makeDataDir(config.dataDir)
    const { lockSqlite } = await import('@/lib/runtime/db/lock-sqlite')
    lockSqlite(config.database.path, 'Stop it, or give this one another HOOKPROOF_DATA_DIR.')
  }
  const workers = createWorkers()
  const keyCheck = config.encryptionKey && keyCheckOf(config.encryptionKey)
  const db = await openDatabase(config.database, workers, { keyCheck })
  const vault = await openVault(config, db).catch(async (error: unknown) => {
    await db.close()
    throw error
  })
  const log = pino({
    level: config.logLevel,
    base: null,
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (level) => ({ level }) },
    serializers: { err: describeError },
  })
  const bus =
    db.location.dialect === 'sqlite'
      ? createLocalBus()
      : await (await import('@/lib/runtime/db/postgres-bus')).createPostgresBus(db.location, log)
  const singletons = new Map<string, unknown>()
  const running = new Set<Promise<unknown>>()
  const stop = new AbortController()
  setMaxListeners(0, stop.signal)

  return {
    config,
    db,
    vault,
    bus,
    workers,
    log,
    version,
    stopping: stop.signal,
    once<Value>(name: string, create: () => Value) {
      if (!singletons.has(name)) singletons.set(name, create())
      return singletons.get(name) as Value
    },
    inBackground(name, work) {
      const task = work()
        .catch((err: unknown) => log.error({ err }, `${name} failed`))
        .finally(() => running.delete(task))
      running.add(task)
    },
    beginStop: () => stop.abort(),
    async close() {
      stop.abort()
      while (running.size > 0) await Promise.all(running)
      await bus.close()
      await workers.close()
      await db.close()
    },
  }
}
