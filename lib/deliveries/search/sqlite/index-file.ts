import { closeSync, existsSync, openSync, renameSync, rmSync } from 'node:fs'
import type { Sql } from '@/lib/runtime/db/database'
import { bindable, connectSqlite, type SqliteConnection } from '@/lib/runtime/db/sqlite-connection'
import { FACET_MARK } from '../facets'
import { INDEX_VERSION } from '../limits'
import { ID_MARK, JOINERS } from '../tokenise'

/** The index lies beside its database: hookproof.db has hookproof.search.db. */
export const indexPath = (databasePath: string): string => `${databasePath.replace(/\.db$/, '')}.search.db`

/** How far the index has come. The two ids are its proof that the database is the one that it was built from. */
export interface IndexState {
  lastSeq: number
  /** Null once that delivery has changed, since the change is then the later proof. */
  lastId: string | null
  lastChange: number
  lastChangeId: string | null
  /** 1 while deleted text may still lie in the file, and 2 while that is being merged away. */
  scrub: number
}

// The tokens come ready-made, so FTS5 only splits at spaces. It keeps no copy of the text.
const SCHEMA = `
  CREATE VIRTUAL TABLE "_SearchText" USING fts5(
    terms, content = '', contentless_delete = 1, tokenize = "ascii tokenchars '${JOINERS}${ID_MARK}${FACET_MARK}'");
  INSERT INTO "_SearchText" ("_SearchText", rank) VALUES ('hashsize', 8388608), ('automerge', 8);
  CREATE TABLE "_SearchBlock" ("block" INTEGER PRIMARY KEY, "minId" TEXT NOT NULL, "maxId" TEXT NOT NULL);
  CREATE TABLE "_SearchState" ("lastSeq" INTEGER, "lastId" TEXT, "lastChange" INTEGER, "lastChangeId" TEXT, "scrub" INTEGER);
  PRAGMA user_version = ${INDEX_VERSION}`

export const sqlOf = ({ prepare }: SqliteConnection): Pick<Sql, 'all' | 'run'> => ({
  all: async <Row>(...[sql, params = []]: Parameters<Sql['all']>) =>
    prepare(sql).all(params.map(bindable)) as Row[],
  run: async (sql, params = []) => prepare(sql).run(params.map(bindable)).changes,
})

export const isDamage = (error: unknown): boolean =>
  error instanceof Error && 'code' in error && /^SQLITE_(?:CORRUPT|NOTADB)/.test(String(error.code))

export function removeIndex(path: string): void {
  for (const suffix of ['-wal', '-shm', '']) rmSync(path + suffix, { force: true })
}

/** False for an index of another database, or of a later or earlier state of this one, as after a restore. */
export function belongsTo(
  db: SqliteConnection,
  { lastSeq, lastId, lastChange, lastChangeId }: IndexState,
): boolean {
  const has = (sql: string, ...params: unknown[]): boolean =>
    db.prepare(`SELECT 1 FROM ${sql}`).get(params) !== undefined
  const hasDelivery =
    lastId === null ||
    has('"Delivery" WHERE "seq" = ? AND "id" = ?', lastSeq, lastId) ||
    has('"SearchChange" WHERE "seq" = ? AND "deliveryId" = ?', lastSeq, lastId)
  const hasChange =
    lastChangeId === null
      ? has('"SearchChange" WHERE "position" = 1') || !has('"SearchChange"')
      : has('"SearchChange" WHERE "position" = ? AND "deliveryId" = ?', lastChange, lastChangeId)
  return hasDelivery && hasChange
}

/** Null if the file is new or of another version. `schema` is its name on this connection. */
export function readState({ raw }: SqliteConnection, schema = 'main'): IndexState | null {
  if (raw.pragma(`${schema}.user_version`, { simple: true }) !== INDEX_VERSION) return null
  return raw.prepare(`SELECT * FROM ${schema}."_SearchState"`).get() as IndexState
}

/** Made beside its place and then moved there, so that no search meets half an index. */
function createIndex(path: string, db: SqliteConnection): SqliteConnection {
  const draft = `${path}.new`
  removeIndex(draft)
  // It holds decrypted text.
  closeSync(openSync(draft, 'w', 0o600))
  const index = connectSqlite(draft)
  const latest = db
    .prepare('SELECT "position", "deliveryId" FROM "SearchChange" ORDER BY 1 DESC LIMIT 1')
    .raw()
    .get()
  index.raw.transaction(() => {
    index.raw.exec(SCHEMA)
    index.prepare('INSERT INTO "_SearchState" VALUES (0, NULL, ?, ?, 0)').run(latest ?? [0, null])
  })()
  index.raw.close()
  removeIndex(path)
  renameSync(draft, path)
  return connectSqlite(path)
}

/** Opens the index of `db` for writing, or starts it again if what lies there is not that. */
export function openIndex(path: string, db: SqliteConnection): SqliteConnection {
  if (!existsSync(path)) return createIndex(path, db)
  const index = connectSqlite(path)
  try {
    const state = readState(index)
    if (state && belongsTo(db, state)) return index
  } catch (error) {
    index.raw.close()
    throw error
  }
  index.raw.close()
  return createIndex(path, db)
}
