import type { Endpoint } from '@/lib/endpoints/endpoint'
import type { Sql } from '@/lib/runtime/db/database'
import type { Runtime } from '@/lib/runtime/runtime'
import type { Verdict } from '@/lib/signatures/providers/verdict'
import { insertJobs, queueJobs, queueNow, withoutJob } from './store/queue-jobs'
import type { DeliveryRow } from './store/rows'
import { wantsForward } from './store/wants-forward'

const SLICE = 500
const NOT_ASKED = 'It became valid when it was verified again, and forwarding it was not asked for.'

export interface Verified {
  row: DeliveryRow
  wasVerdict: Verdict
  /** It is valid now, and of a kind that the endpoint forwards. */
  wantsForward: boolean
}

const wasAcknowledged = ({ replyStatus }: DeliveryRow): boolean =>
  replyStatus !== null && replyStatus >= 200 && replyStatus <= 299

/**
 * With `forward`, queues the events of these deliveries. Without it, an event whose sender was acknowledged gets
 * a stopped job: the provider will not send it again, so it must show as not forwarded.
 */
export async function queueTurnedValid(sql: Sql, slice: Verified[], forward: boolean): Promise<void> {
  const originalOf = ({ row }: Verified): string => row.duplicateOf ?? row.id
  const wanted = slice.filter((each) => each.wantsForward)
  if (forward) {
    await queueJobs(sql, wanted.map(originalOf), ['stopped'])
    return
  }
  const owed = wanted.filter(({ row, wasVerdict }) => wasVerdict !== 'valid' && wasAcknowledged(row))
  await insertJobs(sql, await withoutJob(sql, owed.map(originalOf)), 'stopped', NOT_ASKED)
}

/** Queues the events that an earlier verification made valid without forwarding them. */
export async function queueRescued(runtime: Runtime, endpoint: Endpoint): Promise<void> {
  if (!endpoint.settings.forward) return
  let after = ''
  for (;;) {
    const rows = await runtime.db.query<DeliveryRow>(
      `SELECT * FROM "Delivery" WHERE "endpointId" = ? AND "id" > ? AND "verdict" = 'valid' AND "firstVerdict" <> 'valid'
       ORDER BY "id" LIMIT ?`,
      [endpoint.id, after, SLICE],
    )
    if (rows.length === 0) return
    const ids = rows.filter((row) => wantsForward(endpoint, row)).map((row) => row.duplicateOf ?? row.id)
    await queueNow(runtime, ids)
    after = rows.at(-1)?.id ?? after
  }
}
