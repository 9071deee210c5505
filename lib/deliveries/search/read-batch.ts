import type { Filterable } from '@/lib/contract/filters'
import type { RowOf, Sql } from '@/lib/runtime/db/database'
import { placeholders } from '@/lib/runtime/db/placeholders'
import { slicesBySize } from '../store/slices-of'
import { facetsOfRow } from './facets'
import { BLOCK_SIZE, MAX_OPENED_BYTES } from './limits'
import { type Source, toTokens } from './to-tokens'

export interface Document {
  seq: number
  id: string
  tokens: string[]
}

/** One call to the indexer. The server reads both ends before the keys, so that no delivery is newer than they are. */
export interface IndexTask {
  upToSeq: number
  upToChange: number
  limit: number
  /** By endpoint, for those whose bodies are encrypted. */
  privateKeys: Record<string, string[]>
}

export type Change = RowOf<'SearchChange'>

export interface Batch {
  /** Their old text leaves the index. */
  changes: Change[]
  documents: Document[]
  lastSeq: number
}

type Reader = Pick<Sql, 'all'>

const MAX_BATCH_BYTES = 2 * 1024 * 1024
const MAX_BATCH_TOKENS = 400_000

type Row = Source & Filterable & { seq: number }

function readRows(db: Reader, seqs: number[]): Promise<Row[]> {
  if (seqs.length === 0) return Promise.resolve([])
  return db.all<Row>(
    `SELECT d."seq", d."id", d."endpointId", d."verdict", d."reason", d."origin", d."isTest", d."duplicateOf",
       d."eventId", d."eventType", d."objectId", c."target", c."headers", c."remoteAddress",
       CASE WHEN d."sizeBytes" > ${MAX_OPENED_BYTES} THEN substr(c."body", 1, ${MAX_BATCH_BYTES}) ELSE c."body" END AS "body"
     FROM "Delivery" d CROSS JOIN "DeliveryContent" c WHERE c."id" = d."id" AND d."seq" IN (${placeholders(seqs)})`,
    seqs,
  )
}

/** Takes from `wanted` until the batch is full. A small body can inflate, so its tokens count as well as its size. */
async function take<Item extends { seq: number; sizeBytes: number | null }>(
  db: Reader,
  wanted: Item[],
  { privateKeys }: IndexTask,
): Promise<{ taken: Item[]; documents: Document[] }> {
  const [affordable = []] = slicesBySize(
    wanted.map((item) => ({ ...item, sizeBytes: item.sizeBytes ?? 0 })),
    MAX_BATCH_BYTES,
  )
  const seqs = affordable.map(({ seq }) => seq)
  const rows = new Map((await readRows(db, seqs)).map((row) => [row.seq, row]))
  const taken: Item[] = []
  const documents: Document[] = []
  let tokenCount = 0
  for (const item of affordable) {
    if (tokenCount > MAX_BATCH_TOKENS) break
    taken.push(item)
    const row = rows.get(item.seq)
    if (!row) continue
    rows.delete(item.seq)
    const tokens = await toTokens(row, privateKeys[row.endpointId])
    documents.push({ seq: row.seq, id: row.id, tokens: tokens.concat(facetsOfRow(row)) })
    tokenCount += tokens.length
  }
  return { taken, documents }
}

/** The next changes after `lastChange` and the next new deliveries after `lastSeq`, as documents. */
export async function readBatch(
  db: Reader,
  task: IndexTask,
  lastSeq: number,
  lastChange: number,
): Promise<Batch> {
  const changes = await db.all<Change & { sizeBytes: number | null }>(
    `SELECT c.*, (SELECT "sizeBytes" FROM "Delivery" WHERE "seq" = c."seq") AS "sizeBytes" FROM "SearchChange" c
     WHERE "position" > ? AND "position" <= ? ORDER BY "position" LIMIT ?`,
    [lastChange, task.upToChange, task.limit],
  )
  const arrivals = await db.all<Pick<RowOf<'Delivery'>, 'seq' | 'sizeBytes'>>(
    'SELECT "seq", "sizeBytes" FROM "Delivery" WHERE "seq" > ? AND "seq" <= ? ORDER BY "seq" LIMIT ?',
    [lastSeq, task.upToSeq, task.limit],
  )
  const changed = await take(db, changes, task)
  const fresh = await take(db, arrivals, task)
  return {
    changes: changed.taken,
    // One that the index has not reached will be read in its turn.
    documents: [...changed.documents.filter(({ seq }) => seq <= lastSeq), ...fresh.documents],
    lastSeq: fresh.taken.at(-1)?.seq ?? lastSeq,
  }
}

export const blockOf = (seq: number): number => Math.floor(seq / BLOCK_SIZE)

/** Widens each block's range of ids, which is how a search knows the blocks' order in time despite imports. */
export async function noteBlocks(index: Pick<Sql, 'run'>, documents: Document[]): Promise<void> {
  for (const block of new Set(documents.map(({ seq }) => blockOf(seq)))) {
    const ids = documents.flatMap(({ seq, id }) => (blockOf(seq) === block ? id : [])).sort()
    await index.run(
      `INSERT INTO "_SearchBlock" AS b VALUES (?, ?, ?) ON CONFLICT ("block") DO UPDATE SET
         "minId" = CASE WHEN excluded."minId" < b."minId" THEN excluded."minId" ELSE b."minId" END,
         "maxId" = CASE WHEN excluded."maxId" > b."maxId" THEN excluded."maxId" ELSE b."maxId" END`,
      [block, ids[0] ?? '', ids.at(-1) ?? ''],
    )
  }
}
