import { hash } from 'node:crypto'
import { timeOfId } from '@/lib/ids'
import type { Narrowed, RowOf, Sql } from '@/lib/runtime/db/database'
import { placeholders } from '@/lib/runtime/db/placeholders'
import type { EventClaims } from '@/lib/signatures/judge/read-claims'
import type { DeliveryRow } from './rows'

/** The claims of a valid, live delivery, as hashes in hex. */
export interface Claims extends EventClaims {
  /** Without an id, the same content is a duplicate for this long. */
  windowMs: number
}

interface Claimant {
  row: DeliveryRow
  claims: Claims
}

type ClaimRow = Narrowed<RowOf<'Claim'>, { hash: Buffer }>
type Owner = Omit<ClaimRow, 'hash'>
type Owners = Map<string, Owner>

/** Whether the claims have settled which event a delivery is. */
export function hasClaimed({ verdict, origin }: Pick<DeliveryRow, 'verdict' | 'origin'>): boolean {
  return verdict === 'valid' && origin === 'live'
}

export function hashClaim(endpointId: string, text: string): string {
  return hash('sha256', `${endpointId} ${text}`, 'hex').slice(0, 40)
}

/** The first content of an id is kept in the id's own claim. Each further content gets this one. */
function furtherContentClaim({ row, claims }: Claimant): string {
  return hashClaim(row.endpointId, `2:${claims.id} ${row.contentHash}`)
}

/**
 * Content without an id is claimed for the stretch of time in which it arrived, one window long. So the same
 * content can be claimed again later, and an earlier attempt is in this stretch or one beside it.
 */
function timedContentClaim({ row, claims }: Claimant, stretchOffset = 0): string {
  const stretch = Math.floor(row.receivedAtMs / claims.windowMs) + stretchOffset
  return hashClaim(row.endpointId, `3:${stretch} ${row.contentHash}`)
}

function nearbyContentClaims(claimant: Claimant): string[] {
  return claimant.claims.id === null ? [-1, 0, 1].map((offset) => timedContentClaim(claimant, offset)) : []
}

/** The claim on the delivery's id, if that was made with other content. */
function ownerWithOtherContent({ row, claims }: Claimant, owners: Owners): Owner | undefined {
  const owner = claims.id === null ? undefined : owners.get(claims.id)
  const isCompared = owner?.contentHash != null && row.contentHash !== null
  return isCompared && owner.contentHash !== row.contentHash ? owner : undefined
}

/** The delivery that brought this event first, unless it is this one. */
function findOriginal(claimant: Claimant, owners: Owners): string | null {
  const { row, claims } = claimant
  const ownersOf = (hashes: string[]): Owner[] => hashes.flatMap((each) => owners.get(each) ?? [])
  const idClaim = ownerWithOtherContent(claimant, owners) ? furtherContentClaim(claimant) : claims.id
  const candidates = [
    ...ownersOf(idClaim === null ? claims.unique : [idClaim, ...claims.unique]),
    ...ownersOf(claims.format1).filter(({ contentHash }) => contentHash === null),
    ...ownersOf(nearbyContentClaims(claimant)).filter(
      ({ deliveryId }) => Math.abs(timeOfId(deliveryId) - row.receivedAtMs) <= claims.windowMs,
    ),
  ]
  return candidates.find(({ deliveryId }) => deliveryId !== row.id)?.deliveryId ?? null
}

async function loadOwners(sql: Sql, owners: Owners, claims: string[]): Promise<void> {
  if (claims.length === 0) return
  const hashes = claims.map((claim) => Buffer.from(claim, 'hex'))
  const rows = await sql.all<ClaimRow>(
    `SELECT * FROM "Claim" WHERE "hash" IN (${placeholders(hashes)})`,
    hashes,
  )
  for (const row of rows) owners.set(row.hash.toString('hex'), row)
}

/**
 * Sets `duplicateOf` and `reusesIdOf` on each row, and claims the events that are new, in order.
 * The caller holds the `deliveries` lock, so nothing can be claimed between the look and the write.
 */
export async function claimEvents(
  sql: Sql,
  records: readonly { row: DeliveryRow; claims: Claims | null }[],
): Promise<void> {
  const claimants = records.filter((record): record is Claimant => record.claims !== null)
  const owners: Owners = new Map()
  const asked = claimants.flatMap((claimant) => {
    const { id, unique, format1 } = claimant.claims
    return [...(id === null ? nearbyContentClaims(claimant) : [id]), ...unique, ...format1]
  })
  await loadOwners(sql, owners, asked)
  const reusers = claimants.filter((claimant) => ownerWithOtherContent(claimant, owners))
  await loadOwners(sql, owners, reusers.map(furtherContentClaim))

  const made: ClaimRow[] = []
  const claim = (hex: string, deliveryId: string, contentHash: string | null = null): void => {
    if (owners.has(hex)) return
    owners.set(hex, { deliveryId, contentHash })
    made.push({ hash: Buffer.from(hex, 'hex'), deliveryId, contentHash })
  }
  for (const claimant of claimants) {
    const { row, claims } = claimant
    row.duplicateOf = findOriginal(claimant, owners)
    // A retry's new token is used up too, or it could be replayed with other content.
    for (const value of claims.unique) claim(value, row.duplicateOf ?? row.id)
    // A duplicate claims no id: an unsigned one could be what a later event will have.
    if (row.duplicateOf !== null) continue
    const other = ownerWithOtherContent(claimant, owners)
    if (other) claim(furtherContentClaim(claimant), row.id)
    else claim(claims.id ?? timedContentClaim(claimant), row.id, row.contentHash)
    if (other && other.deliveryId !== row.id) row.reusesIdOf = other.deliveryId
  }
  await sql.insert('Claim', made)
}
