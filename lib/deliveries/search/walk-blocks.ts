import type { DeliveryFilter } from '@/lib/contract/delivery-filter'
import type { Sql } from '@/lib/runtime/db/database'
import { placeholders } from '@/lib/runtime/db/placeholders'
import { type Condition, filterSql, firstOf, idRange, type Slice } from '../filter/filter-sql'
import { BLOCK_SIZE } from './limits'
import { parseQuery, type Query } from './parse-query'

/** An index and its deliveries, in one connection. */
export interface Searcher extends Pick<Sql, 'all'> {
  /** A query for the `seq` of up to `most` matches within the blocks, in any order. */
  matchSql(query: Query, blocks: number[], most: number): Condition
  /** The most blocks to look in at once. */
  maxWindow: number
}

interface Block {
  block: number
  minId: string
  maxId: string
}

/** Two blocks' worth, so a window of one or two blocks always fits. */
const MAX_MATCHES = 2 * BLOCK_SIZE
const FEW_JOBS = 2000

async function blocksFor(db: Searcher, filter: DeliveryFilter, slice: Slice): Promise<Block[]> {
  const { above, below } = idRange(filter, slice)
  const blocks = await db.all<Block>(
    `SELECT * FROM "_SearchBlock" WHERE "maxId" > ? AND "minId" < ?
     ORDER BY ${slice.order === 'newest' ? '"maxId" DESC' : '"minId"'}`,
    [above, below],
  )
  if (!filter.forwarding) return blocks
  // The index does not know forwarding states. A rare one at least names the blocks to look in.
  const jobs = await db.all<{ seq: number }>(
    `SELECT (SELECT "seq" FROM "Delivery" WHERE "id" = "deliveryId") AS "seq" FROM "ForwardJob"
     WHERE "state" IN (${placeholders(filter.forwarding)}) LIMIT ${FEW_JOBS}`,
    filter.forwarding,
  )
  const withJobs = new Set(jobs.map(({ seq }) => Math.floor(seq / BLOCK_SIZE)))
  return jobs.length === FEW_JOBS ? blocks : blocks.filter(({ block }) => withJobs.has(block))
}

/** How many match the text and, unless they overflow, the ids of those that pass the filter. */
async function readWindow(
  db: Searcher,
  matches: Condition,
  passes: Condition,
): Promise<{ count: number; ids: string[] }> {
  const [row] = await db.all<{ count: number; ids: string | null }>(
    `WITH m AS MATERIALIZED (${matches.sql})
     SELECT "count", CASE WHEN "count" <= ${MAX_MATCHES} THEN (
       SELECT string_agg((SELECT CASE WHEN ${passes.sql} THEN d."id" END FROM "Delivery" d WHERE d."seq" = m."seq"), ' ') FROM m
     ) END AS "ids" FROM (SELECT COUNT(*) AS "count" FROM m) t`,
    [...matches.params, ...passes.params],
  )
  return { count: row?.count ?? 0, ids: row?.ids?.split(' ') ?? [] }
}

/**
 * Neither index gives matches in order of time, and a common word has too many to sort. So this looks in a window
 * of blocks at a time, which grows while matches are sparse and shrinks when they overflow.
 */
async function* walk(
  db: Searcher,
  filter: DeliveryFilter,
  slice: Slice,
): AsyncGenerator<{ ids: string[]; next?: Block }> {
  const query = parseQuery(filter)
  if (!query) return
  const blocks = await blocksFor(db, filter, slice)
  const passes = filterSql(filter, idRange(filter, slice))
  for (let start = 0, size = 1, overflowEnd = 0; start < blocks.length;) {
    const window = blocks.slice(start, start + size).map(({ block }) => block)
    const { count, ids } = await readWindow(db, db.matchSql(query, window, MAX_MATCHES + 1), passes)
    if (count > MAX_MATCHES) {
      overflowEnd = start + window.length
      size = Math.ceil(window.length / 4)
      continue
    }
    start += size
    if (start >= overflowEnd) size *= Math.max(1, Math.min(16, Math.floor(BLOCK_SIZE / (count + 1))))
    size = Math.min(size, db.maxWindow)
    yield { ids, next: blocks[start] }
  }
}

export async function findInBlocks(db: Searcher, filter: DeliveryFilter, slice: Slice): Promise<string[]> {
  let found: string[] = []
  for await (const { ids, next } of walk(db, filter, slice)) {
    found = firstOf(found.concat(ids), slice)
    const last = found[slice.limit - 1]
    if (last && next && (slice.order === 'newest' ? next.maxId < last : next.minId > last)) break
  }
  return found
}

export async function countInBlocks(db: Searcher, filter: DeliveryFilter, atMost: number): Promise<number> {
  let count = 0
  for await (const { ids } of walk(db, filter, { order: 'newest', limit: atMost })) {
    count += ids.length
    if (count >= atMost) return atMost
  }
  return count
}
