import type { Narrowed, RowOf, Sql } from '@/lib/runtime/db/database'
import { placeholders } from '@/lib/runtime/db/placeholders'
import type { DeliveryRecord } from './to-record'

type Claim = Narrowed<RowOf<'Claim'>, { hash: Buffer }>

/**
 * Sets `duplicateOf` on each row whose event is taken, and claims the events of the others, in order.
 * The caller holds the `deliveries` lock, so nothing can be claimed between the look and the write.
 */
export async function claimEvents(
  sql: Sql,
  records: readonly Pick<DeliveryRecord, 'row' | 'claims'>[],
): Promise<void> {
  const hashes = records.flatMap(({ claims }) => claims.map((claim) => Buffer.from(claim, 'hex')))
  const taken =
    hashes.length === 0
      ? []
      : await sql.all<Claim>(`SELECT * FROM "Claim" WHERE "hash" IN (${placeholders(hashes)})`, hashes)
  const owners = new Map(taken.map(({ hash, deliveryId }) => [hash.toString('hex'), deliveryId]))
  const made: Claim[] = []
  for (const { row, claims } of records) {
    const others = claims.map((claim) => owners.get(claim))
    row.duplicateOf = others.find((owner) => owner !== undefined && owner !== row.id) ?? null
    // A duplicate claims nothing: its unsigned id could be one that a later event will have.
    if (row.duplicateOf !== null) continue
    for (const claim of claims) {
      if (!owners.has(claim)) made.push({ hash: Buffer.from(claim, 'hex'), deliveryId: row.id })
      owners.set(claim, row.id)
    }
  }
  await sql.insert('Claim', made)
}
