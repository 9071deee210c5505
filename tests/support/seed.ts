import type { DeliveryRow } from '@/lib/deliveries/store/rows'
import { newId } from '@/lib/ids'
import type { Sql } from '@/lib/runtime/db/database'
import { openDatabase } from '@/lib/runtime/db/open-database'
import { readConfig } from '@/lib/runtime/process/config'
import { createWorkers } from '@/lib/runtime/process/workers'
import type { Product } from './product'
import { eventually } from './wait'

export type Seed = Partial<DeliveryRow> & {
  endpointId: string
  seq?: number
  body?: string
  forwarding?: string
}

/** The same numbers from 0 to 1 for the same seed. */
export function seededRandom(seed: number) {
  const next = () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32
  return { next, pick: <T>(items: readonly T[]) => items[Math.floor(next() * items.length)]! }
}

/** One transaction on a server's database, whether the server runs or not. */
export async function inDatabase<T>(product: Product, work: (sql: Sql) => Promise<T>) {
  const db = await openDatabase(readConfig(product.env).database, createWorkers())
  return db.transact(work).finally(() => db.close())
}

/** Writes deliveries of any time and verdict straight into a running server's database, and gives them back. */
export async function seed(product: Product, seeds: Seed[]) {
  const made = seeds.map(({ body = '', forwarding, receivedAtMs = Date.now(), ...given }) => {
    const usual = {
      method: 'POST',
      origin: 'live',
      verdict: 'valid',
      firstVerdict: 'valid',
      reason: 'signature_valid',
    }
    const unset = { eventType: null, duplicateOf: null, isTest: false }
    const row = {
      id: newId('dlv', receivedAtMs),
      receivedAtMs,
      sizeBytes: body.length,
      ...usual,
      ...unset,
      ...given,
    }
    return { row, body, forwarding }
  })
  await inDatabase(product, async (sql) => {
    await sql.lock('deliveries')
    await sql.insert(
      'Delivery',
      made.map(({ row }) => row),
    )
    const request = {
      target: '/',
      url: 'http://localhost/',
      headers: '[]',
      isNormalised: false,
      checks: '[]',
    }
    await sql.insert(
      'DeliveryContent',
      made.map(({ row, body }) => ({ id: row.id, ...request, body: Buffer.from(body) })),
    )
    const jobs = made.flatMap(({ row: { id, endpointId }, forwarding: state }) =>
      state ? { deliveryId: id, endpointId, state, attempts: 0, failures: 0, dueAtMs: 9e12 } : [],
    )
    await sql.insert('ForwardJob', jobs)
  })
  return made.map(({ row, ...rest }) => ({ ...row, ...rest }))
}

export type Seeded = Awaited<ReturnType<typeof seed>>[number]

export const indexed = (product: Product) =>
  eventually(async () => (await product.api('GET', '/search/status')).behind === 0, 100_000)

/** Every id that the list gives, page by page. */
export async function listIds(product: Product, filter: object, limit = 1000) {
  const ids: string[] = []
  for (let cursor: string | null = ''; cursor !== null;) {
    const page = await product.api(
      'GET',
      `/deliveries?${new URLSearchParams({ ...filter, limit: String(limit), cursor })}`,
    )
    ids.push(...page.data.map(({ id }: { id: string }) => id))
    cursor = page.nextCursor
  }
  return ids
}
