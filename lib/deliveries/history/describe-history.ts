import type { ReplyView } from '@/lib/contract/delivery'
import type { EventAttempt, HistoryView } from '@/lib/contract/history'
import { placeholders } from '@/lib/runtime/db/placeholders'
import type { Runtime } from '@/lib/runtime/runtime'
import { isAcknowledged } from '@/lib/signatures/providers/acknowledge'
import type { Provider } from '@/lib/signatures/providers/provider'
import { loadEnvelope } from '../store/load-delivery'
import type { ContentRow } from '../store/rows'
import { toSummary, type SummaryRow } from '../store/summary'
import { explainAttempts } from './explain-attempts'
import { orderEvents } from './order-events'
import { predictRetry } from './predict-retry'
import { selectAboutObject, selectAttempts } from './select-related'

/** By the reply that was given, not by the verdict: verifying again or a custom reply can part the two. */
async function judgeReplies(
  { db }: Runtime,
  provider: Provider,
  rows: SummaryRow[],
): Promise<EventAttempt[]> {
  if (rows.length === 0) return []
  const contents = await db.query<Pick<ContentRow, 'id' | 'reply'>>(
    `SELECT "id", "reply" FROM "DeliveryContent" WHERE "id" IN (${placeholders(rows)})`,
    rows.map(({ id }) => id),
  )
  const replies = new Map(contents.map(({ id, reply }) => [id, reply]))
  return rows.map((row) => {
    const reply = JSON.parse(replies.get(row.id) ?? 'null') as ReplyView | null
    const response = reply && {
      status: reply.status,
      body: Buffer.from(reply.body),
      durationMs: reply.delayMs ?? 0,
    }
    return { ...toSummary(row), acknowledged: response && isAcknowledged(provider, response) }
  })
}

async function describeObject(runtime: Runtime, row: SummaryRow): Promise<HistoryView['object']> {
  if (row.objectId === null) return null
  const { rows, total } = await selectAboutObject(runtime, row)
  const events = orderEvents(
    rows.map((each) => ({
      summary: toSummary(each),
      orderKey: each.orderKey,
      contentHash: each.contentHash,
    })),
  )
  return { id: row.objectId, events, complete: rows.length === total }
}

export async function describeHistory(runtime: Runtime, id: string): Promise<HistoryView> {
  const { row, endpoint } = await loadEnvelope(runtime, id)
  const { rows, total } = await selectAttempts(runtime, endpoint.provider, row)
  const attempts = await judgeReplies(runtime, endpoint.provider, rows)
  return {
    explanation: explainAttempts(endpoint.provider, attempts, total),
    attemptCount: total,
    attempts,
    nextRetry: predictRetry(endpoint.provider, attempts, Date.now()),
    object: await describeObject(runtime, row),
  }
}
