import pg from 'pg'
import type { Sql, SqlValue } from './database'
import { numberPlaceholders, placeholders } from './placeholders'

/**
 * Starts every write transaction. The timeout makes a frozen replica let go of its locks. A server may be set to
 * commit without syncing, which is overridden; a stronger setting, for a standby, is kept.
 */
export const TRANSACTION_SETTINGS = `SELECT set_config('idle_in_transaction_session_timeout', '30s', true),
  CASE WHEN current_setting('synchronous_commit') = 'off' THEN set_config('synchronous_commit', 'on', true) END`

export const TAKE_LOCK = `SELECT pg_advisory_xact_lock(hashtext('hookproof:' || $1))`

const MAX_PARAMETERS = 60_000
const CONNECT_TIMEOUT_MS = 5000

// Sequence numbers and counts stay far below 2^53, and SQLite gives them as numbers too.
const types = new pg.TypeOverrides()
for (const type of [pg.types.builtins.INT8, pg.types.builtins.NUMERIC]) types.setTypeParser(type, Number)

export function send<Row>(
  client: pg.Pool | pg.PoolClient,
  sql: string,
  params: readonly SqlValue[] = [],
): Promise<{ rows: Row[]; rowCount: number | null }> {
  return client.query<Row & pg.QueryResultRow>({ text: numberPlaceholders(sql), values: [...params], types })
}

function sqlOn(client: pg.PoolClient): Sql {
  return {
    all: async <Row>(sql: string, params?: readonly SqlValue[]) =>
      (await send<Row>(client, sql, params)).rows,
    run: async (sql, params) => (await send(client, sql, params)).rowCount ?? 0,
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
    async script(sql) {
      await client.query(sql)
    },
    async lock(name) {
      await client.query(TAKE_LOCK, [name])
    },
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
  // A dropped connection fails its statement, which is where it is reported. Without a listener, it would end the process.
  pool.on('error', () => undefined).on('connect', (client) => client.on('error', () => undefined))
  return pool
}

export async function inTransaction<Result>(
  pool: pg.Pool,
  work: (sql: Sql) => Promise<Result>,
): Promise<Result> {
  const client = await pool.connect()
  try {
    await client.query(`BEGIN; ${TRANSACTION_SETTINGS}`)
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
