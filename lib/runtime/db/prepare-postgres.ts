import pg from 'pg'
import { StartError, warnAtStart } from '@/lib/start-error'
import { schemaInUrl, withFullTlsCheck } from '../process/postgres-url'
import type { Database, PostgresLocation } from './database'
import { migrate } from './migrate'
import { openPostgres } from './open-postgres'
import { createPool } from './postgres-pool'

const LIMIT_MS = 15_000

/** SQL_ASCII keeps bytes as they come, so it holds all text too. */
const ENCODINGS = ['UTF8', 'SQL_ASCII']

/** The Setting row that says which schema the installation in `public` asks for. */
const ASKED_SCHEMA = 'askedSchema'

interface Server {
  encoding: string
  isReadOnly: boolean
  currentSchema: string | null
  /** The schemas that hold Hookproof's tables. */
  installed: string[]
}

interface Found {
  location: PostgresLocation
  /** The schema of the URL, or else of the connection. */
  asked: string
  installed: Server['installed']
}

async function checkServer(pool: pg.Pool): Promise<Server> {
  const { rows } = await pool.query<Server>(`
    SELECT current_setting('server_encoding') AS "encoding", current_schema() AS "currentSchema",
      current_setting('transaction_read_only') = 'on' AS "isReadOnly",
      ARRAY(SELECT schemaname::text FROM pg_tables WHERE tablename = 'DeliveryContent') AS "installed"`)
  const [server] = rows as [Server]
  if (!ENCODINGS.includes(server.encoding)) {
    throw new StartError(
      `The PostgreSQL database has the encoding ${server.encoding}, which cannot hold all text. Use a UTF-8 one: CREATE DATABASE … ENCODING 'UTF8' TEMPLATE template0.`,
    )
  }
  if (server.isReadOnly) {
    throw new StartError(
      'The PostgreSQL database is read-only: it is a standby, or default_transaction_read_only is on. Point DATABASE_URL at the primary.',
    )
  }
  return server
}

/** The first release kept its data in `public`, whichever schema was asked for, and such an installation stays there. */
async function isDataInPublic(pool: pg.Pool, asked: string, keyCheck: string | null): Promise<boolean> {
  const { rows: rights } = await pool.query<{ canRead: boolean }>(`
    SELECT has_schema_privilege('public', 'USAGE') AND has_table_privilege(c.oid, 'SELECT') AS "canRead"
    FROM pg_class c WHERE c.relname = 'Setting' AND c.relnamespace = 'public'::regnamespace`)
  if (!rights[0]?.canRead) return false
  const { rows } = await pool.query<{ name: string; value: string }>('SELECT * FROM public."Setting"')
  const settings = new Map(rows.map(({ name, value }) => [name, value]))
  if (settings.has(ASKED_SCHEMA)) return settings.get(ASKED_SCHEMA) === asked
  if (!settings.has('keyCheck')) return false
  if (keyCheck && settings.get('keyCheck') !== keyCheck) {
    throw new StartError(
      `The schema public holds an earlier Hookproof's data, under another encryption key. If that is this installation, set its HOOKPROOF_ENCRYPTION_KEY. If it is another, upgrade it before you add one in ${asked}.`,
    )
  }
  return true
}

async function locate(url: string, keyCheck: string | null): Promise<Found> {
  const pool = createPool(url, LIMIT_MS, 1)
  try {
    const { currentSchema, installed } = await checkServer(pool)
    const asked = schemaInUrl(url) ?? currentSchema
    if (asked === null) {
      throw new StartError(
        'The PostgreSQL search_path names no schema that this user can use. Add schema=NAME to DATABASE_URL.',
      )
    }
    const mayBeInPublic = !installed.includes(asked) && installed.includes('public')
    const schema = mayBeInPublic && (await isDataInPublic(pool, asked, keyCheck)) ? 'public' : asked
    const location: PostgresLocation = {
      dialect: 'postgresql',
      url,
      schema,
      isOnPath: schema === currentSchema,
    }
    return { location, asked, installed }
  } finally {
    await pool.end()
  }
}

function warnOfOtherSchema({ location: { schema }, asked, installed }: Found): void {
  if (schema !== asked)
    warnAtStart(`The data stays in the schema public, where it was first stored, and not in ${asked}.`)
  else if (installed.length > 0 && !installed.includes(schema))
    warnAtStart(`Starting empty in the schema ${schema}. Other Hookproof data is in ${installed.join(', ')}.`)
}

function createSchema(db: Database, schema: string): Promise<void> {
  return db.transact(async (sql) => {
    await sql.lock('migrations')
    // IF NOT EXISTS would need the right to create one even where it is there.
    const found = await sql.all('SELECT 1 FROM pg_namespace WHERE nspname = ?', [schema])
    if (found.length === 0) await sql.script(`CREATE SCHEMA ${pg.escapeIdentifier(schema)}`)
  })
}

/** From then on, a server that asks for any other schema is another installation. One with the wrong key has no say. */
async function noteAskedSchema(db: Database, asked: string, keyCheck: string): Promise<void> {
  await db.transact((sql) =>
    sql.run(
      `INSERT INTO "Setting" ("name", "value") SELECT ?, ?
       WHERE NOT EXISTS (SELECT 1 FROM "Setting" WHERE "name" = 'keyCheck' AND "value" <> ?) ON CONFLICT DO NOTHING`,
      [ASKED_SCHEMA, asked, keyCheck],
    ),
  )
}

/** Checks the server, settles the schema and migrates it. `keyCheck` is the setting that a server's encryption key gives. */
export async function preparePostgres(url: string, keyCheck: string | null): Promise<PostgresLocation> {
  const found = await locate(withFullTlsCheck(url), keyCheck)
  const { location, asked } = found
  // A migration takes as long as the data makes it, and so does the wait for another replica's.
  const db = openPostgres(location, 0)
  try {
    await createSchema(db, location.schema)
    await migrate(db)
    if (keyCheck && location.schema === 'public') await noteAskedSchema(db, asked, keyCheck)
    warnOfOtherSchema(found)
    return location
  } finally {
    await db.close()
  }
}
