import type { Origin } from '@/lib/contract/delivery-filter'
import type { Verdict } from '@/lib/signatures/providers/verdict'

/** The Delivery table, without `seq`, which the database gives. */
export interface DeliveryRow {
  id: string
  endpointId: string
  receivedAtMs: number
  method: string
  sizeBytes: number
  origin: Origin
  verdict: Verdict
  firstVerdict: Verdict
  reason: string
  eventId: string | null
  eventType: string | null
  objectId: string | null
  orderKey: number | null
  duplicateOf: string | null
  secretId: string | null
  isTest: boolean
  signedAtMs: number | null
  replyStatus: number | null
  glance: string | null
}

/** The DeliveryContent table. */
export interface ContentRow {
  id: string
  target: string
  url: string
  headers: string
  sealedHeaders: string | null
  remoteAddress: string | null
  isNormalised: boolean
  checks: string
  reply: string | null
  body: Uint8Array
}
