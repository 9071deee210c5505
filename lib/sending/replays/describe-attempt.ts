import { isUtf8 } from 'node:buffer'
import type { AttemptView } from '@/lib/contract/replay'
import type { Role } from '@/lib/contract/session'
import { iso } from '@/lib/time'
import { maskAttempt } from './attempt-credentials'
import { redact } from './redact'
import type { AttemptDetail, AttemptRow } from './to-attempt'

/** A fresh signature is an expected signature, so only an admin is shown one, or the query's values. */
export function describeAttempt(attempt: AttemptRow, role: Role): AttemptView {
  const row = role === 'admin' ? attempt : maskAttempt(attempt)
  const { signatures, ...detail } = JSON.parse(row.detail) as AttemptDetail
  const { responseBody, ...shown } = redact(
    { ...detail, responseBody: Buffer.from(row.responseBody) },
    role === 'admin' ? [] : signatures,
  )
  // The cut may have split a character.
  const cuts = detail.isResponseTruncated ? [0, 1, 2, 3] : [0]
  const text = cuts
    .map((cut) => responseBody.subarray(0, responseBody.length - cut))
    .find((bytes) => isUtf8(bytes))
  const responseBodyEncoding = text ? 'utf8' : 'base64'
  return {
    id: row.id,
    kind: row.kind,
    at: iso(row.atMs),
    acknowledged: Boolean(row.acknowledged),
    ...detail,
    ...shown,
    // Attempts of the first format have none.
    warning: detail.warning ?? null,
    responseBody: (text ?? responseBody).toString(responseBodyEncoding),
    responseBodyEncoding,
  }
}
