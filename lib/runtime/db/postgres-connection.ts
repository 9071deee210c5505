import { hash } from 'node:crypto'
import pg from 'pg'
import type { Database, Lock, PostgresLocation, Sql, SqlValue } from './database'
import { numberPlaceholders, placeholders } from './placeholders'

/**
 * Starts every write transaction. Nothing is set on a connection, which a pooler may pass on to another client.
 * A statement after a lock must see what the lock's last holder wrote, whatever the server's default isolation.
 * The idle timeout makes a frozen replica let go of its locks. A server may be set to commit without syncing,
 * which is overridden; a stronger setting, for a standby, is kept.
 */
export const transactionSettings = (schema: string, limitMs: number): string => `
  SET TRANSACTION ISOLATION LEVEL READ COMMITTED;
  SET LOCAL search_path = ${pg.escapeIdentifier(schema)};
  SET LOCAL statement_timeout = ${limitMs};
  SET LOCAL idle_in_transaction_session_timeout = '30s';
  SELECT set_config('synchronous_commit', 'on', true) WHERE current_setting('synchronous_commit') = 'off'`

/** Locks and notifications belong to the whole database, so each schema has its own names for them. */
export const channelOf = (schema: string): string =>
  schema === 'public' ? 'hookproof' : `hookproof_${hash('sha256', schema).slice(0, 16)}`

/** Each server holds `server` shared, so that a command can tell whether any runs. */
export const lockName = (schema: string, name: Parameters<Lock>[0] | 'server'): string =>
  `${channelOf(schema)}:${name}`

export const TAKE_LOCK = 'SELECT pg_advisory_xact_lock(hashtext($1))'

const MAX_PARAMETERS = 60_000

// Sequence numbers and counts stay far below 2^53, and SQLite gives them as numbers too.
const types = new pg.TypeOverrides()
for (const type of [pg.types.builtins.INT8, pg.types.builtins.NUMERIC]) types.setTypeParser(type, Number)

function send<Row>(
  client: pg.Pool | pg.PoolClient,
  sql: string,
  params: readonly SqlValue[] = [],
): Promise<{ rows: Row[]; rowCount: number | null }> {
  return client.query<Row & pg.QueryResultRow>({ text: numberPlaceholders(sql), values: [...params], types })
}

function sqlOn(client: pg.PoolClient, schema: string): Sql {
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
      await client.query(TAKE_LOCK, [lockName(schema, name)])
    },
  }
}

async function inTransaction<Result>(
  pool: pg.Pool,
  settings: string,
  work: (client: pg.PoolClient) => Promise<Result>,
): Promise<Result> {
  const client = await pool.connect()
  try {
    await client.query(`BEGIN; ${settings}`)
    const result = await work(client)
    const { command } = await client.query('COMMIT')
    if (command !== 'COMMIT') throw new Error('PostgreSQL rolled the transaction back')
    client.release()
    return result
  } catch (error) {
    // Closing the connection rolls back, and works when it is already broken.
    client.release(error instanceof Error ? error : true)
    throw error
  }
}

export function transactOn(pool: pg.Pool, schema: string, limitMs: number): Database['transact'] {
  const settings = transactionSettings(schema, limitMs)
  return (work) => inTransaction(pool, settings, (client) => work(sqlOn(client, schema)))
}

export function queryOn(pool: pg.Pool, { schema, isOnPath }: PostgresLocation): Database['query'] {
  const settings = `SET LOCAL search_path = ${pg.escapeIdentifier(schema)}`
  return async <Row>(sql: string, params?: readonly SqlValue[]) => {
    const { rows } = await (isOnPath
      ? send<Row>(pool, sql, params)
      : inTransaction(pool, settings, (client) => send<Row>(client, sql, params)))
    return rows
  }
}
