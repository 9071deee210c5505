import { setPriority } from 'node:os'
import type { Database, DatabaseLocation } from '@/lib/runtime/db/database'
import { indexPostgres } from './postgres/index-postgres'
import type { IndexTask } from './read-batch'
import type { Progress } from './sqlite/index-sqlite'

// Only on Linux does this lower the one thread, and not the whole process.
if (process.platform === 'linux') setPriority(10)

let postgres: Database | undefined

/** Only the driver in use is loaded. */
export async function index({
  database,
  ...task
}: IndexTask & { database: DatabaseLocation }): Promise<Progress> {
  if (database.dialect === 'sqlite')
    return (await import('./sqlite/index-sqlite')).indexSqlite(database.path, task)
  postgres ??= (await import('@/lib/runtime/db/open-postgres')).openPostgres(database)
  return { hasWorked: await indexPostgres(postgres, task), lastChange: 0, needsScrub: false }
}

export const scrub = async (path: string): Promise<Progress> =>
  (await import('./sqlite/index-sqlite')).scrubSqlite(path)
