import type { DeliveryFilter } from '@/lib/contract/delivery-filter'
import type { Runtime } from '@/lib/runtime/runtime'
import type { Slice } from '../filter/filter-sql'
import { postgresMatchSql } from './postgres/postgres-terms'
import type * as sqliteSearch from './sqlite/sqlite-search.worker'
import { countInBlocks, findInBlocks, type Searcher } from './walk-blocks'

// GIN gathers every match in a window before it gives the first, so a limit does not bound its work.
const onPostgres = ({ db }: Runtime): Searcher => ({
  all: db.query,
  matchSql: postgresMatchSql,
  maxWindow: 96,
})

/** The ids of one slice of the deliveries that have the filter's text and pass the rest of it. */
export function findMatches(runtime: Runtime, filter: DeliveryFilter, slice: Slice): Promise<string[]> {
  const { database } = runtime.config
  return database.dialect === 'sqlite'
    ? runtime.workers.of<typeof sqliteSearch>('sqlite-search').find({ path: database.path, filter, slice })
    : findInBlocks(onPostgres(runtime), filter, slice)
}

export function countMatches(runtime: Runtime, filter: DeliveryFilter, atMost: number): Promise<number> {
  const { database } = runtime.config
  return database.dialect === 'sqlite'
    ? runtime.workers.of<typeof sqliteSearch>('sqlite-search').count({ path: database.path, filter, atMost })
    : countInBlocks(onPostgres(runtime), filter, atMost)
}
