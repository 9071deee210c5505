import { describeFailure } from '@/lib/contract/describe-failure'
import type { AttemptView } from '@/lib/contract/replay'
import type { Endpoint } from '@/lib/endpoints/endpoint'
import { newId } from '@/lib/ids'
import type { Narrowed, RowOf } from '@/lib/runtime/db/database'
import type { Outcome } from '@/lib/runtime/outbound/client'
import { moveCredentials } from '@/lib/runtime/outbound/url-credentials'
import { withoutSecrets } from './attempt-credentials'
import type { Outgoing } from './build-outgoing'
import { judgeAnswer } from './judge-answer'

/** `detail` is an AttemptDetail as JSON, which also keeps an answer's NULs out of PostgreSQL's text. */
export type AttemptRow = Narrowed<
  Omit<RowOf<'Attempt'>, 'sealedDetail'>,
  { kind: AttemptView['kind']; responseBody: Uint8Array }
>

type Columns = 'id' | 'kind' | 'at' | 'acknowledged' | 'responseBody' | 'responseBodyEncoding'
export type AttemptDetail = Omit<AttemptView, Columns> & { signatures: string[] }

export interface Sending {
  deliveryId: string
  kind: AttemptView['kind']
  sentBy: string | null
  outgoing: Outgoing
  outcome: Outcome
}

/** How much of an answer is kept for forwards and bulk replays. They are many, and an error page can be large. */
export const KEPT_ANSWER_BYTES = 8192

export const failureOf = ({ detail }: AttemptRow): string =>
  describeFailure(JSON.parse(detail) as AttemptDetail)

/** Judges the answer, and takes every secret out of what is kept. */
export function toAttempt(endpoint: Endpoint, sending: Sending, maxBodyBytes = Infinity): AttemptRow {
  const { deliveryId, kind, sentBy, outgoing, outcome } = sending
  const { durationMs } = outcome
  const { answer, failure, acknowledged, rule, warning } = judgeAnswer(endpoint.provider, kind, outcome)
  const { method, url, headers } = moveCredentials(outgoing.request)
  const { responseBody, ...shown } = withoutSecrets(endpoint, {
    url,
    requestHeaders: headers,
    responseHeaders: answer?.headers ?? [],
    responseBody: answer?.body ?? Buffer.alloc(0),
  })
  const detail: AttemptDetail = {
    ...shown,
    sentBy,
    method,
    signing: outgoing.signing,
    signatures: outgoing.signatures,
    isEdited: outgoing.isEdited,
    status: answer?.status ?? null,
    rule,
    warning,
    durationMs,
    error: failure?.message ?? null,
    errorCode: failure?.code ?? null,
    isResponseTruncated: Boolean(answer?.isTruncated) || responseBody.length > maxBodyBytes,
  }
  const atMs = Math.round(Date.now() - durationMs)
  return {
    id: newId('att', atMs),
    deliveryId,
    kind,
    atMs,
    acknowledged,
    detail: JSON.stringify(detail),
    responseBody: responseBody.subarray(0, maxBodyBytes),
  }
}
