import type { SearchStatus } from '@/lib/contract/search'
import type { Runtime } from '@/lib/runtime/runtime'
import { COVERED_BODY_BYTES } from './limits'
import type * as sqliteSearch from './sqlite/sqlite-search.worker'

/** Further behind than this, the rest is taken from the sequence numbers instead of being counted. */
const MAX_COUNTED = 50_000

type Place = { lastSeq: number; lastChange: number }

async function placeOf({ config: { database }, db, workers }: Runtime): Promise<Place | null | undefined> {
  if (database.dialect === 'sqlite')
    return workers.of<typeof sqliteSearch>('sqlite-search').state(database.path)
  return (await db.query<Place>('SELECT "lastSeq", 0 AS "lastChange" FROM "_SearchState"'))[0]
}

export async function describeIndex(runtime: Runtime): Promise<SearchStatus> {
  const { lastSeq = 0, lastChange = 0 } = (await placeOf(runtime)) ?? {}
  const [row] = await runtime.db.query<{ near: number; latest: number | null; changed: number }>(
    `SELECT (SELECT COUNT(*) FROM "Delivery" WHERE "seq" > ? AND "seq" <= ?) AS "near",
       (SELECT MAX("seq") FROM "Delivery") AS "latest",
       (SELECT COUNT(*) FROM "SearchChange" WHERE "position" > ? AND "seq" <= ?) AS "changed"`,
    [lastSeq, lastSeq + MAX_COUNTED, lastChange, lastSeq],
  )
  const far = Math.max((row?.latest ?? 0) - lastSeq - MAX_COUNTED, 0)
  return { behind: (row?.near ?? 0) + far + (row?.changed ?? 0), coveredBodyBytes: COVERED_BODY_BYTES }
}
