import { StartError } from '@/lib/start-error'
import type { DatabaseConfig } from '../process/config'
import { describeUrl } from '../process/postgres-url'
import type { Workers } from '../process/workers'
import type { Database } from './database'
import { migrate } from './migrate'
import { adviceFor } from './postgres-advice'

/** What a server gives, and a command does not. */
interface ServerStart {
  /** The setting that its encryption key gives, by which it knows its own data. */
  keyCheck: string | null
}

async function openSqliteFile(path: string, workers: Workers): Promise<Database> {
  let db: Database | undefined
  try {
    db = (await import('./open-sqlite')).openSqlite(path, workers)
    await migrate(db)
    return db
  } catch (error) {
    await db?.close()
    if (error instanceof StartError) throw error
    throw StartError.because(`Cannot open the SQLite database ${path}`, error)
  }
}

async function openPostgresUrl(url: string, server?: ServerStart): Promise<Database> {
  try {
    const location = await (await import('./prepare-postgres')).preparePostgres(url, server?.keyCheck ?? null)
    const { openPostgres } = await import('./open-postgres')
    // A command's statement, such as dropping every sealed value, takes as long as the data makes it.
    return server ? openPostgres(location) : openPostgres(location, 0)
  } catch (error) {
    if (error instanceof StartError) throw error
    const failure = StartError.because(`Cannot open the PostgreSQL database ${describeUrl(url)}`, error)
    const advice = adviceFor(error)
    throw advice ? new StartError(`${failure.message}. ${advice}`, { cause: error }) : failure
  }
}

/** Connects and migrates. Only the driver in use is loaded. */
export function openDatabase(
  config: DatabaseConfig,
  workers: Workers,
  server?: ServerStart,
): Promise<Database> {
  return config.dialect === 'sqlite'
    ? openSqliteFile(config.path, workers)
    : openPostgresUrl(config.url, server)
}
