import type { ReverificationView } from '@/lib/contract/endpoint'
import { getEndpoint } from '@/lib/endpoints/find-endpoint'
import { isProblem } from '@/lib/problem'
import type { Sql, SqlValue } from '@/lib/runtime/db/database'
import { placeholders } from '@/lib/runtime/db/placeholders'
import type { Runtime } from '@/lib/runtime/runtime'
import { VERDICTS } from '@/lib/signatures/providers/verdict'
import { walkDeliveries } from './select-deliveries'
import { assess } from './store/assess'
import { claimEvents, type Claims } from './store/claim-events'
import { insertJobs } from './store/insert-jobs'
import { loadDelivery } from './store/load-delivery'
import { noteMatches } from './store/note-matches'
import type { DeliveryRow } from './store/rows'
import { slicesBySize } from './store/slices-of'
import { resealHead } from './store/stored-headers'
import type { SummaryRow } from './store/summary'
import { judgedColumns } from './store/to-record'
import { wantsForward } from './store/wants-forward'

type Columns = Record<string, SqlValue>

interface Rejudged {
  row: DeliveryRow
  claims: Claims | null
  /** The columns to write, in each table. */
  judged: Columns
  content: Columns
  wasVerdict: string
  wantsForward: boolean
}

async function rejudge(runtime: Runtime, id: string, forward: boolean): Promise<Rejudged> {
  const { row: before, content, endpoint, request } = await loadDelivery(runtime, id)
  const assessment = await assess(endpoint, request, { ...before, remoteAddress: content.remoteAddress })
  const judged = judgedColumns(assessment)
  const row = { ...before, ...judged }
  // A new provider or secret may make one of the headers a secret.
  const sealed = resealHead(runtime.vault, endpoint, id, content)
  return {
    row,
    claims: assessment.claims,
    content: { checks: JSON.stringify(assessment.checks), ...sealed },
    judged,
    wasVerdict: before.verdict,
    wantsForward: forward && row.verdict === 'valid' && wantsForward(endpoint, row),
  }
}

function update(sql: Sql, table: string, id: string, columns: Columns): Promise<number> {
  const assignments = Object.keys(columns).map((name) => `"${name}" = ?`)
  return sql.run(`UPDATE "${table}" SET ${assignments.join(', ')} WHERE "id" = ?`, [
    ...Object.values(columns),
    id,
  ])
}

async function withoutJob(sql: Sql, rows: DeliveryRow[]): Promise<DeliveryRow[]> {
  if (rows.length === 0) return rows
  const ids = rows.map(({ id }) => id)
  const jobs = await sql.all<{ deliveryId: string }>(
    `SELECT "deliveryId" FROM "ForwardJob" WHERE "deliveryId" IN (${placeholders(ids)})`,
    ids,
  )
  const queued = new Set(jobs.map(({ deliveryId }) => deliveryId))
  return rows.filter(({ id }) => !queued.has(id))
}

/** The new verdicts, their claims and their jobs share one transaction. It is raw, to reuse intake's statements. */
async function save(runtime: Runtime, slice: Rejudged[]): Promise<void> {
  const rows = slice.map(({ row }) => row)
  await runtime.db.transact(async (sql) => {
    await sql.lock('deliveries')
    await claimEvents(sql, slice)
    const forwarded: DeliveryRow[] = []
    for (const { row, content, judged, wantsForward } of slice) {
      const { id, duplicateOf, reusesIdOf } = row
      const isThere = await update(sql, 'Delivery', id, { ...judged, duplicateOf, reusesIdOf })
      await update(sql, 'DeliveryContent', id, content)
      if (isThere && wantsForward && duplicateOf === null) forwarded.push(row)
    }
    await noteMatches(sql, rows)
    await insertJobs(sql, await withoutJob(sql, forwarded))
  })
  runtime.bus.publish('deliveries')
  runtime.bus.publish('jobs')
}

/** Judges a stored delivery by today's secrets and settings, at its own time of arrival. */
export async function reverifyDelivery(runtime: Runtime, id: string, forward: boolean): Promise<void> {
  await save(runtime, [await rejudge(runtime, id, forward)])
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
  const { id: endpointId } = await getEndpoint(runtime, idOrSlug)
  const verdict = VERDICTS.filter((each) => each !== 'valid' && each !== 'handshake')
  const to = new Date(Date.now() + 1).toISOString()
  const total = { checked: 0, changed: 0, nowValid: 0 }
  for await (const rows of smallSlices(walkDeliveries(runtime, { endpointId, verdict, to }))) {
    const slice: Rejudged[] = []
    for (const { id } of rows) {
      try {
        slice.push(await rejudge(runtime, id, forward))
      } catch (error) {
        // It was deleted meanwhile.
        if (!isProblem(error)) throw error
      }
    }
    await save(runtime, slice)
    total.checked += slice.length
    total.changed += slice.filter(({ row, wasVerdict }) => row.verdict !== wasVerdict).length
    total.nowValid += slice.filter(({ row }) => row.verdict === 'valid').length
  }
  return total
}
