import { statSync } from 'node:fs'
import type { Condition } from '@/lib/deliveries/filter/filter-sql'
import { connectSqlite } from '@/lib/runtime/db/sqlite-connection'
import { BLOCK_SIZE } from '../limits'
import type { Phrase, Query } from '../parse-query'
import type { Searcher } from '../walk-blocks'
import { belongsTo, indexPath, type IndexState, isDamage, readState, removeIndex, sqlOf } from './index-file'

/** Tokens hold no quotes. */
const toFts = ({ tokens, isPrefix }: Phrase): string => `"${tokens.join(' ')}"${isPrefix ? '*' : ''}`

function matchSql(query: Query, blocks: number[], most: number): Condition {
  const first = Math.min(...blocks)
  const last = Math.max(...blocks)
  const hasGaps = last - first + 1 > blocks.length
  // FTS5 seeks to a rowid only if it is an integer, and the driver binds numbers as floats.
  return {
    sql: `SELECT rowid AS "seq" FROM "_SearchText" WHERE "_SearchText" MATCH ?
      AND rowid >= ${first * BLOCK_SIZE} AND rowid < ${(last + 1) * BLOCK_SIZE}
      ${hasGaps ? `AND rowid / ${BLOCK_SIZE} IN (${blocks.join()})` : ''} LIMIT ${most}`,
    params: [query.map((phrases) => `(${phrases.map(toFts).join(' OR ')})`).join(' AND ')],
  }
}

/** Reads the database with its index attached. Null while there is no index that belongs to it. */
export async function searchSqlite<Result>(
  databasePath: string,
  read: (searcher: Searcher, state: IndexState) => Promise<Result> | Result,
): Promise<Result | null> {
  const path = indexPath(databasePath)
  const identify = (): number | undefined => statSync(path, { throwIfNoEntry: false })?.birthtimeMs
  const file = identify()
  if (file === undefined) return null
  const db = connectSqlite(databasePath, { readonly: true })
  try {
    db.prepare('ATTACH ? AS search').run(path)
    db.raw.exec('BEGIN')
    const state = readState(db, 'search')
    return state && belongsTo(db, state)
      ? await read({ all: sqlOf(db).all, matchSql, maxWindow: 4096 }, state)
      : null
  } catch (error) {
    db.raw.close()
    if (isDamage(error) && identify() === file) removeIndex(path)
    // The indexer builds it again, or has just put a new one in its place.
    if (identify() !== file) return null
    throw new Error(String(error), { cause: error })
  } finally {
    db.raw.close()
  }
}
