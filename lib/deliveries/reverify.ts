import type { ReverificationView } from '@/lib/contract/endpoint'
import type { Endpoint } from '@/lib/endpoints/endpoint'
import { getEndpoint } from '@/lib/endpoints/find-endpoint'
import { isProblem } from '@/lib/problem'
import type { Sql, SqlValue } from '@/lib/runtime/db/database'
import { placeholders } from '@/lib/runtime/db/placeholders'
import { makeRoomFor } from '@/lib/runtime/process/collect-garbage'
import type { Runtime } from '@/lib/runtime/runtime'
import { findCopyCheck } from '@/lib/signatures/providers/check'
import { VERDICTS } from '@/lib/signatures/providers/verdict'
import { queueRescued, queueTurnedValid, type Verified } from './queue-verified'
import { walkDeliveries } from './select-deliveries'
import { assess } from './store/assess'
import { claimEvents, type Claims } from './store/claim-events'
import { type StoredDelivery, withDelivery } from './store/load-delivery'
import { noteMatches } from './store/note-matches'
import { slicesBySize } from './store/slices-of'
import { resealHead } from './store/stored-headers'
import type { SummaryRow } from './store/summary'
import { judgedColumns } from './store/to-record'
import { noteTurnedValid } from './store/turned-valid'
import { lacksJob, wantsForward } from './store/wants-forward'

type Columns = Record<string, SqlValue>

interface Rejudged extends Verified {
  claims: Claims | null
  /** The columns to write, in each table. */
  judged: Columns
  content: Columns
}

/** A secret's retirement does not take back what it verified while it was active. */
function withSecretActive(endpoint: Endpoint, secretId: string | null): Endpoint {
  const secrets = endpoint.secrets.map((secret) =>
    secret.id === secretId ? { ...secret, expiresAtMs: null, revokedAtMs: null } : secret,
  )
  return { ...endpoint, secrets }
}

/** Valid, and still to reach the app. */
function isOwed(endpoint: Endpoint, row: SummaryRow): boolean {
  const hasOpenJob = row.forwarding !== null && row.forwarding !== 'delivered' && row.forwarding !== 'handled'
  return (row.verdict === 'valid' && hasOpenJob) || lacksJob(endpoint, row)
}

/** Null leaves the delivery as it is: new settings must not spoil an event on its way to the app. */
async function rejudge(runtime: Runtime, delivery: StoredDelivery): Promise<Rejudged | null> {
  const { row: before, content, endpoint, request } = delivery
  const circumstances = { ...before, remoteAddress: content.remoteAddress }
  const assessment = await assess(withSecretActive(endpoint, before.secretId), request, circumstances)
  if (assessment.verdict !== 'valid' && isOwed(endpoint, before)) return null
  const copyCheck = findCopyCheck(content.checks)
  if (copyCheck) assessment.checks.push(copyCheck)
  const judged = judgedColumns(assessment)
  const row = { ...before, ...judged }
  // A new provider or secret may make one of the headers a secret.
  const sealed = resealHead(runtime.vault, endpoint, before.id, content)
  return {
    row,
    claims: assessment.claims,
    content: { checks: JSON.stringify(assessment.checks), ...sealed },
    judged,
    wasVerdict: before.verdict,
    wantsForward: row.verdict === 'valid' && wantsForward(endpoint, row),
  }
}

function update(sql: Sql, table: string, id: string, columns: Columns): Promise<number> {
  const assignments = Object.keys(columns).map((name) => `"${name}" = ?`)
  return sql.run(`UPDATE "${table}" SET ${assignments.join(', ')} WHERE "id" = ?`, [
    ...Object.values(columns),
    id,
  ])
}

/** One that was deleted since it was judged must claim nothing, or the provider's retry would be dropped as its duplicate. */
async function stillStored(sql: Sql, slice: Rejudged[]): Promise<Rejudged[]> {
  const ids = slice.map(({ row }) => row.id)
  const found = await sql.all<{ id: string }>(
    `SELECT "id" FROM "Delivery" WHERE "id" IN (${placeholders(ids)})`,
    ids,
  )
  const stored = new Set(found.map(({ id }) => id))
  return slice.filter(({ row }) => stored.has(row.id))
}

/** The new verdicts, their claims and their jobs share one transaction. It is raw, to reuse intake's statements. */
async function save(runtime: Runtime, rejudged: Rejudged[], forward: boolean): Promise<void> {
  if (rejudged.length === 0) return
  makeRoomFor(Math.max(...rejudged.map(({ row }) => row.sizeBytes)))
  await runtime.db.transact(async (sql) => {
    await sql.lock('deliveries')
    const slice = await stillStored(sql, rejudged)
    const rows = slice.map(({ row }) => row)
    await claimEvents(sql, slice)
    for (const { row, content, judged } of slice) {
      const { id, duplicateOf, reusesIdOf } = row
      await update(sql, 'Delivery', id, { ...judged, duplicateOf, reusesIdOf })
      await update(sql, 'DeliveryContent', id, content)
    }
    await noteMatches(sql, rows)
    await noteTurnedValid(sql, rows)
    await queueTurnedValid(sql, slice, forward)
  })
  runtime.bus.publish('deliveries')
  runtime.bus.publish('jobs')
}

/** Judges a stored delivery by today's secrets and settings, at its own time of arrival. */
export async function reverifyDelivery(runtime: Runtime, id: string, forward: boolean): Promise<void> {
  const rejudged = await withDelivery(runtime, id, (delivery) => rejudge(runtime, delivery))
  if (rejudged) await save(runtime, [rejudged], forward)
}

/** SQLite writes a whole row anew, body included, when one of its columns changes. */
async function* smallSlices(pages: AsyncIterable<SummaryRow[]>): AsyncGenerator<SummaryRow[]> {
  for await (const page of pages) yield* slicesBySize(page, 4 * 1024 * 1024)
}

/** Oldest first, so that the first of several attempts becomes the original. */
export async function reverifyFailed(
  runtime: Runtime,
  idOrSlug: string,
  forward: boolean,
): Promise<ReverificationView> {
  const endpoint = await getEndpoint(runtime, idOrSlug)
  const endpointId = endpoint.id
  if (forward) await queueRescued(runtime, endpoint)
  const verdict = VERDICTS.filter((each) => each !== 'valid' && each !== 'handshake')
  const to = new Date(Date.now() + 1).toISOString()
  const total = { checked: 0, changed: 0, nowValid: 0 }
  for await (const rows of smallSlices(walkDeliveries(runtime, { endpointId, verdict, to }))) {
    const slice: Rejudged[] = []
    for (const { id } of rows) {
      try {
        const rejudged = await withDelivery(runtime, id, (delivery) => rejudge(runtime, delivery))
        if (rejudged) slice.push(rejudged)
      } catch (error) {
        // It was deleted meanwhile.
        if (!isProblem(error)) throw error
      }
    }
    await save(runtime, slice, forward)
    total.checked += slice.length
    total.changed += slice.filter(({ row, wasVerdict }) => row.verdict !== wasVerdict).length
    total.nowValid += slice.filter(({ row }) => row.verdict === 'valid').length
  }
  return total
}
