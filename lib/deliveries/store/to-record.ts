import type { ReplyView } from '@/lib/contract/delivery'
import type { Endpoint } from '@/lib/endpoints/endpoint'
import { newId } from '@/lib/ids'
import type { Vault } from '@/lib/runtime/vault/vault'
import type { HeaderPair } from '@/lib/wire/request'
import type { Assessment } from './assess'
import type { ContentRow, DeliveryRow } from './rows'
import { sealHead } from './stored-headers'

export const DELIVERY_PREFIX = 'dlv'

export interface Captured {
  method: string
  target: string
  url: string
  headers: HeaderPair[]
  body: Buffer
  receivedAtMs: number
  remoteAddress: string | null
  isNormalised: boolean
  reply: ReplyView | null
}

export interface DeliveryRecord {
  row: DeliveryRow
  content: ContentRow
  claims: Assessment['claims']
}

type Unjudged = 'id' | 'endpointId' | 'receivedAtMs' | 'method' | 'sizeBytes' | 'firstVerdict' | 'replyStatus'

/** The columns that verifying again replaces. */
export function judgedColumns(assessment: Assessment): Omit<DeliveryRow, Unjudged> {
  return {
    origin: assessment.origin,
    verdict: assessment.verdict,
    reason: assessment.reason,
    eventId: assessment.eventId,
    eventType: assessment.eventType,
    objectId: assessment.objectId,
    orderKey: assessment.orderKey,
    duplicateOf: null,
    reusesIdOf: null,
    contentHash: assessment.contentHash,
    secretId: assessment.keyId,
    isTest: assessment.isTest,
    signedAtMs: assessment.signedAtMs,
    cause: null,
    causeLabel: null,
    glance: assessment.glance && JSON.stringify(assessment.glance),
  }
}

export function toRecord(
  vault: Vault,
  endpoint: Endpoint,
  captured: Captured,
  assessment: Assessment,
): DeliveryRecord {
  const { method, body, receivedAtMs, remoteAddress, isNormalised, reply } = captured
  const id = newId(DELIVERY_PREFIX, receivedAtMs)
  const { target, url, headers, sealedHeaders } = sealHead(vault, endpoint, id, captured)
  return {
    row: Object.assign(judgedColumns(assessment), {
      id,
      endpointId: endpoint.id,
      receivedAtMs,
      method,
      sizeBytes: body.length,
      firstVerdict: assessment.verdict,
      replyStatus: reply?.status ?? null,
    }),
    content: {
      id,
      target,
      url,
      headers,
      sealedHeaders,
      remoteAddress,
      isNormalised,
      checks: JSON.stringify(assessment.checks),
      reply: reply && JSON.stringify(reply),
      body,
    },
    claims: assessment.claims,
  }
}
