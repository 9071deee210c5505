import type { DeliverySummary } from '@/lib/contract/delivery'
import { iso } from '@/lib/time'
import type { DeliveryRow } from './rows'

export interface SummaryRow extends DeliveryRow {
  seq: number
  incidentId: string | null
  turnedValidAtMs: number | null
  forwarding: DeliverySummary['forwarding']
}

/** Add a WHERE on `d`. */
export const SELECT_SUMMARY = `
  SELECT d.*, (SELECT "state" FROM "ForwardJob" WHERE "deliveryId" = d."id") AS "forwarding" FROM "Delivery" d`

export function toSummary(row: SummaryRow): DeliverySummary {
  return {
    id: row.id,
    endpointId: row.endpointId,
    receivedAt: iso(row.receivedAtMs),
    method: row.method,
    sizeBytes: row.sizeBytes,
    origin: row.origin,
    verdict: row.verdict,
    reason: row.reason,
    cause: row.cause || null,
    causeLabel: row.causeLabel,
    incidentId: row.incidentId,
    eventId: row.eventId,
    eventType: row.eventType,
    objectId: row.objectId,
    duplicateOf: row.duplicateOf,
    reusesIdOf: row.reusesIdOf,
    isTest: Boolean(row.isTest),
    replyStatus: row.replyStatus,
    forwarding: row.forwarding,
    glance: row.glance === null ? null : (JSON.parse(row.glance) as DeliverySummary['glance']),
  }
}
