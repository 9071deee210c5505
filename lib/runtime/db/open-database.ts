import { StartError } from '@/lib/start-error'
import type { DatabaseConfig } from '../process/config'
import type { Workers } from '../process/workers'
import type { Database } from './database'
import { migrate } from './migrate'

function describe(config: DatabaseConfig): string {
  if (config.dialect === 'sqlite') return `the SQLite database ${config.path}`
  const { host, pathname } = new URL(config.url)
  return `the PostgreSQL database ${host}${pathname}`
}

/** Connects and migrates. Only the driver in use is loaded. */
export async function openDatabase(config: DatabaseConfig, workers: Workers): Promise<Database> {
  let db: Database | undefined
  try {
    db =
      config.dialect === 'sqlite'
        ? (await import('./open-sqlite')).openSqlite(config.path, workers)
        : (await import('./open-postgres')).openPostgres(config.url)
    await migrate(db)
    return db
  } catch (error) {
    await db?.close()
    throw error instanceof StartError ? error : StartError.because(`Cannot open ${describe(config)}`, error)
  }
}
