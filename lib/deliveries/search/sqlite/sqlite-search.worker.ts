import type { DeliveryFilter } from '@/lib/contract/delivery-filter'
import type { Slice } from '@/lib/deliveries/filter/filter-sql'
import { countInBlocks, findInBlocks } from '../walk-blocks'
import type { IndexState } from './index-file'
import { searchSqlite } from './search-sqlite'

interface Search {
  path: string
  filter: DeliveryFilter
}

export const find = async ({ path, filter, slice }: Search & { slice: Slice }): Promise<string[]> =>
  (await searchSqlite(path, (db) => findInBlocks(db, filter, slice))) ?? []

export const count = async ({ path, filter, atMost }: Search & { atMost: number }): Promise<number> =>
  (await searchSqlite(path, (db) => countInBlocks(db, filter, atMost))) ?? 0

export const state = (path: string): Promise<IndexState | null> => searchSqlite(path, (_, found) => found)
