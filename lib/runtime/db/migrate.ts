import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { StartError } from '@/lib/start-error'
import { packageRoot } from '../process/package-root'
import type { Database, Dialect } from './database'

const folderOf = (dialect: Dialect): string => join(packageRoot(), 'prisma', 'migrations', dialect)

export const knownMigrations = (dialect: Dialect): string[] =>
  readdirSync(folderOf(dialect))
    .filter((name) => name.endsWith('.sql'))
    .sort()

/** Applies the missing migrations in one transaction, under a lock, so that simultaneous starts migrate once. */
export async function migrate(db: Database): Promise<void> {
  const folder = folderOf(db.dialect)
  const known = knownMigrations(db.dialect)
  await db.transact(async (sql) => {
    await sql.lock('migrations')
    await sql.script('CREATE TABLE IF NOT EXISTS "_Migration" ("name" TEXT NOT NULL PRIMARY KEY)')
    const applied = (await sql.all<{ name: string }>('SELECT "name" FROM "_Migration"')).map(
      (row) => row.name,
    )
    const unknown = applied.find((name) => !known.includes(name))
    if (unknown) {
      throw new StartError(`The database is from a newer Hookproof (it has ${unknown}). Upgrade this one.`)
    }
    for (const name of known.filter((each) => !applied.includes(each))) {
      await sql.script(readFileSync(join(folder, name), 'utf8'))
      await sql.insert('_Migration', [{ name }])
    }
  })
}
