import { connectSqlite, type SqliteConnection } from '@/lib/runtime/db/sqlite-connection'
import { type IndexTask, noteBlocks, readBatch } from '../read-batch'
import { indexPath, type IndexState, isDamage, openIndex, readState, removeIndex, sqlOf } from './index-file'

export interface Progress {
  hasWorked: boolean
  /** Changes before this one can be dropped. It stays itself, as proof of how far the database had come. */
  lastChange: number
  needsScrub: boolean
}

const SCRUB_PAGES = 500

/** An idle connection, without which SQLite would delete the log's files after each slice, under whoever copies them. */
let keeper: SqliteConnection | undefined

/** Each slice opens the file anew, so it can be deleted or replaced at any time. */
async function withIndex(
  databasePath: string,
  work: (index: SqliteConnection, state: IndexState, db: SqliteConnection) => Promise<IndexState | null>,
): Promise<Progress> {
  const db = connectSqlite(databasePath, { readonly: true })
  let index: SqliteConnection | undefined
  try {
    index = openIndex(indexPath(databasePath), db)
    index.raw.exec('BEGIN IMMEDIATE')
    const before = readState(index) as IndexState
    const after = await work(index, before, db)
    const assignments = Object.keys(before).map((name) => `"${name}" = @${name}`)
    if (after) index.prepare(`UPDATE "_SearchState" SET ${assignments.join()}`).run(after)
    index.raw.exec('COMMIT')
    // Deleted words must not stay in the log.
    index.raw.pragma('wal_checkpoint(TRUNCATE)')
    keeper?.raw.close()
    keeper = index
    index = undefined
    const { lastChange, scrub } = after ?? before
    return { hasWorked: after !== null, lastChange, needsScrub: scrub > 0 }
  } catch (error) {
    index?.raw.close()
    keeper?.raw.close()
    if (isDamage(error)) removeIndex(indexPath(databasePath))
    // The driver's error class does not survive the way out of a worker.
    throw new Error(String(error), { cause: error })
  } finally {
    index?.raw.close()
    db.raw.close()
  }
}

export function indexSqlite(databasePath: string, task: IndexTask): Promise<Progress> {
  return withIndex(databasePath, async (index, state, db) => {
    const { changes, documents, lastSeq } = await readBatch(sqlOf(db), task, state.lastSeq, state.lastChange)
    if (changes.length === 0 && lastSeq === state.lastSeq) return null
    // FTS5 writes a new segment whenever a rowid is lower than the one before.
    const stale = changes.map(({ seq }) => seq).sort((a, b) => a - b)
    for (const seq of stale) index.prepare('DELETE FROM "_SearchText" WHERE rowid = ?').run(BigInt(seq))
    const insert = index.prepare('INSERT INTO "_SearchText" (rowid, terms) VALUES (?, ?)')
    for (const { seq, tokens } of documents.toSorted((a, b) => a.seq - b.seq))
      insert.run(BigInt(seq), tokens.join(' '))
    await noteBlocks(sqlOf(index), documents)

    const lastId =
      documents.find(({ seq }) => seq === lastSeq)?.id ?? (lastSeq === state.lastSeq ? state.lastId : null)
    return {
      lastSeq,
      lastId: stale.includes(lastSeq) ? null : lastId,
      lastChange: changes.at(-1)?.position ?? state.lastChange,
      lastChangeId: changes.at(-1)?.deliveryId ?? state.lastChangeId,
      scrub: stale.some((seq) => seq <= state.lastSeq) ? 1 : state.scrub,
    }
  })
}

/** FTS5 only marks a deleted row. This is one step of merging every segment, which drops its words from the file. */
export function scrubSqlite(databasePath: string): Promise<Progress> {
  return withIndex(databasePath, async ({ prepare }, state) => {
    if (state.scrub === 0) return null
    const written = (): number => prepare('SELECT total_changes()').pluck().get() as number
    const before = written()
    // A negative size starts the merge, and a positive one goes on with it.
    const pages = state.scrub === 1 ? -SCRUB_PAGES : SCRUB_PAGES
    prepare(`INSERT INTO "_SearchText" ("_SearchText", rank) VALUES ('merge', ${pages})`).run()
    return { ...state, scrub: written() - before > 1 ? 2 : 0 }
  })
}
