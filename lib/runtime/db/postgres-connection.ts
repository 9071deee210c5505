import pg from 'pg'
import type { Sql, SqlValue } from './database'
import { placeholders } from './placeholders'

// A frozen replica must let go of its locks. A server may be set to commit without syncing; a stronger setting, for a
// standby, is kept.
const BEGIN = `BEGIN;
  SET LOCAL idle_in_transaction_session_timeout = '30s';
  SELECT set_config('synchronous_commit', 'on', true) WHERE current_setting('synchronous_commit') = 'off'`

const MAX_PARAMETERS = 60_000
const CONNECT_TIMEOUT_MS = 5000

// Sequence numbers and counts stay far below 2^53, and SQLite gives them as numbers too.
const types = new pg.TypeOverrides()
for (const type of [pg.types.builtins.INT8, pg.types.builtins.NUMERIC]) types.setTypeParser(type, Number)

export function send(
  client: pg.Pool | pg.PoolClient,
  sql: string,
  params: readonly SqlValue[],
): Promise<pg.QueryResult> {
  let count = 0
  return client.query({ text: sql.replace(/\?/g, () => `$${++count}`), values: [...params], types })
}

function sqlOn(client: pg.PoolClient): Sql {
  return {
    all: async (sql, params = []) => (await send(client, sql, params)).rows,
    run: async (sql, params = []) => (await send(client, sql, params)).rowCount ?? 0,
    async insert(table, rows) {
      if (!rows[0]) return
      const columns = Object.keys(rows[0]) as (keyof (typeof rows)[number])[]
      const perStatement = Math.floor(MAX_PARAMETERS / columns.length)
      for (let start = 0; start < rows.length; start += perStatement) {
        const slice = rows.slice(start, start + perStatement)
        const values = slice.map(() => `(${placeholders(columns)})`).join(', ')
        const params = slice.flatMap((row) => columns.map((column) => row[column]))
        await send(client, `INSERT INTO "${table}" ("${columns.join('", "')}") VALUES ${values}`, params)
      }
    },
    script: async (sql) => void (await client.query(sql)),
    lock: async (name) =>
      void (await send(client, 'SELECT pg_advisory_xact_lock(hashtext(?))', [`hookproof:${name}`])),
  }
}

export function createPool(connectionString: string, extra: pg.PoolConfig = {}): pg.Pool {
  const pool = new pg.Pool({
    connectionString,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
    ...extra,
  })
  // A dropped connection fails its statement, which is where it is reported. Unheard, it would end the process.
  pool.on('error', () => undefined).on('connect', (client) => client.on('error', () => undefined))
  return pool
}

export async function inTransaction<Result>(
  pool: pg.Pool,
  work: (sql: Sql) => Promise<Result>,
): Promise<Result> {
  const client = await pool.connect()
  try {
    await client.query(BEGIN)
    const result = await work(sqlOn(client))
    const { command } = await client.query('COMMIT')
    if (command !== 'COMMIT') throw new Error('PostgreSQL rolled the transaction back')
    client.release()
    return result
  } catch (error) {
    // Closing the connection rolls back, and works when it is already broken.
    client.release(true)
    throw error
  }
}
