import type { DeliverySummary } from '@/lib/contract/delivery'
import type { ObjectEvent } from '@/lib/contract/history'
import { FAILED_VERDICTS, type Verdict } from '@/lib/signatures/providers/verdict'
import { hasClaimed } from '../store/claim-events'

export interface OrderedDelivery {
  summary: DeliverySummary
  /** When the event happened by the provider, in milliseconds. */
  orderKey: number | null
  contentHash: string | null
}

type Attempts = [OrderedDelivery, ...OrderedDelivery[]]

/** Anyone can send these, with any date. */
const DOUBTFUL_VERDICTS: Verdict[] = FAILED_VERDICTS.filter((verdict) => verdict !== 'stale')

/** The same id and content. Without a hash on either side, the id decides. */
function isAlike(one: OrderedDelivery, other: OrderedDelivery): boolean {
  const { eventId } = one.summary
  if (eventId !== other.summary.eventId) return false
  const areHashed = one.contentHash !== null && other.contentHash !== null
  return areHashed ? one.contentHash === other.contentHash : eventId !== null
}

function groupByEvent(deliveries: OrderedDelivery[]): Attempts[] {
  // A delivery that made no claim joins a like one that did, or else the first like one.
  const candidates = [...deliveries.filter(({ summary }) => hasClaimed(summary)), ...deliveries]
  const events = new Map<string, Attempts>()
  for (const delivery of deliveries) {
    const like = hasClaimed(delivery.summary) ? null : candidates.find((each) => isAlike(delivery, each))
    const { id, duplicateOf } = (like ?? delivery).summary
    const key = duplicateOf ?? id
    if (!events.get(key)?.push(delivery)) events.set(key, [delivery])
  }
  return [...events.values()]
}

/** Turns deliveries, oldest first, into events in the provider's order, and marks those that were overtaken. */
export function orderEvents(deliveries: OrderedDelivery[]): ObjectEvent[] {
  const events = groupByEvent(deliveries)
    .map((attempts) => {
      const { summary } = attempts.find((each) => each.summary.verdict === 'valid') ?? attempts[0]
      const isDoubtful = DOUBTFUL_VERDICTS.includes(summary.verdict)
      // Where a header dates the event, each retry has a later one, so the first attempt is nearest the truth.
      const dated = attempts.find((each) => isDoubtful || !DOUBTFUL_VERDICTS.includes(each.summary.verdict))
      return { summary, isDoubtful, orderKey: dated?.orderKey ?? null, attempts }
    })
    .sort((a, b) => (a.summary.id < b.summary.id ? -1 : 1))

  const latest = { any: -Infinity, trusted: -Infinity }
  return events
    .map(({ summary, isDoubtful, orderKey, attempts }) => {
      const outOfOrder = orderKey !== null && orderKey < (isDoubtful ? latest.any : latest.trusted)
      latest.any = Math.max(latest.any, orderKey ?? -Infinity)
      if (!isDoubtful) latest.trusted = Math.max(latest.trusted, orderKey ?? -Infinity)
      const orderedAt = orderKey === null ? null : new Date(orderKey).toISOString()
      return { ...summary, orderedAt, outOfOrder, deliveryIds: attempts.map((each) => each.summary.id) }
    })
    .sort((a, b) => Date.parse(a.orderedAt ?? a.receivedAt) - Date.parse(b.orderedAt ?? b.receivedAt))
}
