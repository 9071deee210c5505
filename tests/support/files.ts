import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import pg from 'pg'
import type { Product } from './product'

/** Each match of `pattern` in the files of a folder, as "match in file". */
export function findInFiles(folder: string, pattern: RegExp) {
  return readdirSync(folder).flatMap((name) => {
    let text = ''
    try {
      text = readFileSync(join(folder, name), 'latin1')
    } catch (error) {
      // A running server makes and removes files.
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error
    }
    return [...new Set(text.match(pattern))].map((match) => `${match} in ${name}`)
  })
}

/** The same for all that a server stores: its files, or every row of its PostgreSQL database. */
export async function findStored({ dataDir, settings }: Product, pattern: RegExp) {
  if (!settings.DATABASE_URL) return findInFiles(dataDir, pattern)
  const client = new pg.Client(settings.DATABASE_URL)
  await client.connect()
  try {
    await client.query("SET bytea_output = 'escape'")
    const tables = await client.query('SELECT tablename FROM pg_tables WHERE schemaname = current_schema()')
    const found: string[] = []
    for (const { tablename } of tables.rows) {
      const { rows } = await client.query(`SELECT t::text FROM "${tablename}" t`)
      found.push(...(JSON.stringify(rows).match(pattern) ?? []).map((match) => `${match} in ${tablename}`))
    }
    return found
  } finally {
    await client.end()
  }
}
