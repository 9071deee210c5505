import type { Database } from '@/lib/runtime/db/database'
import { placeholders } from '@/lib/runtime/db/placeholders'
import { INDEX_VERSION } from '../limits'
import { blockOf, type IndexTask, noteBlocks, readBatch } from '../read-batch'
import { toTerms } from './postgres-terms'

/** One slice in one transaction. False if there was nothing to do, or another replica is doing it. */
export function indexPostgres(db: Database, task: IndexTask): Promise<boolean> {
  return db.transact(async (sql) => {
    const [state] = await sql.all<{ version: number; lastSeq: number }>(
      'SELECT * FROM "_SearchState" FOR UPDATE SKIP LOCKED',
    )
    if (!state || state.version > INDEX_VERSION) return false
    // A slice lost in a crash is simply done again, since its place is lost with it.
    await sql.script(
      'SET LOCAL synchronous_commit = off; SET LOCAL enable_seqscan = off; SET LOCAL jit = off',
    )
    if (state.version < INDEX_VERSION) {
      await sql.script(
        `TRUNCATE "_SearchBlock", "_SearchText"; UPDATE "_SearchState" SET "version" = ${INDEX_VERSION}, "lastSeq" = 0`,
      )
      return true
    }
    const { changes, documents, lastSeq } = await readBatch(sql, task, state.lastSeq, 0)
    if (changes.length === 0 && lastSeq === state.lastSeq) return false
    if (changes.length > 0) {
      await sql.run(
        `WITH done AS (DELETE FROM "SearchChange" WHERE "position" IN (${placeholders(changes)}) RETURNING "seq")
         DELETE FROM "_SearchText" WHERE "seq" IN (SELECT "seq" FROM done)`,
        changes.map(({ position }) => position),
      )
    }
    await sql.insert(
      '_SearchText',
      documents.map(({ seq, tokens }) => ({ seq, terms: toTerms(tokens, blockOf(seq)) })),
    )
    await noteBlocks(sql, documents)
    await sql.run('UPDATE "_SearchState" SET "lastSeq" = ?', [lastSeq])
    // Every search reads GIN's unsorted list of new entries in full, so it is emptied now, in one sorted pass.
    await sql.script(`SELECT gin_clean_pending_list('"_SearchText_terms_expression"')`)
    return true
  })
}
