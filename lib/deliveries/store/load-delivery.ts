import { type Endpoint, setupOf } from '@/lib/endpoints/endpoint'
import { senderUrl } from '@/lib/endpoints/endpoint-url'
import { findEndpoint } from '@/lib/endpoints/find-endpoint'
import { notFound } from '@/lib/problem'
import type { Runtime } from '@/lib/runtime/runtime'
import type { SigningSetup } from '@/lib/signatures/judge/judge'
import type { WireRequest } from '@/lib/wire/request'
import type { ContentRow } from './rows'
import { MASK, openHead } from './stored-headers'
import { SELECT_SUMMARY, type SummaryRow } from './summary'

export interface Envelope {
  row: SummaryRow
  content: Omit<ContentRow, 'body'>
  endpoint: Endpoint
}

export interface StoredDelivery extends Envelope {
  /** Its target and URL are as they arrived, where an envelope's are masked. */
  content: Envelope['content']
  /** As it arrived, secret headers included, with the URL that the sender called. */
  request: WireRequest
  /** Today's settings and secrets. */
  setup: SigningSetup
}

/** Everything but the body. */
export async function loadEnvelope(runtime: Runtime, id: string): Promise<Envelope> {
  const [[row], content] = await Promise.all([
    runtime.db.query<SummaryRow>(`${SELECT_SUMMARY} WHERE d."id" = ?`, [id]),
    runtime.db.read.deliveryContent.findUnique({ where: { id }, omit: { body: true } }),
  ])
  const endpoint = row && (await findEndpoint(runtime, { id: row.endpointId }))
  if (!row || !content || !endpoint) throw notFound('delivery')
  return { row: { ...row, isTest: Boolean(row.isTest) }, content, endpoint }
}

export async function loadDelivery(runtime: Runtime, id: string): Promise<StoredDelivery> {
  const envelope = await loadEnvelope(runtime, id)
  const { row, content, endpoint } = envelope
  const [found] = await runtime.db.query<Pick<ContentRow, 'body'>>(
    'SELECT "body" FROM "DeliveryContent" WHERE "id" = ?',
    [id],
  )
  if (!found) throw notFound('delivery')
  const { target, url, headers } = openHead(runtime.vault, id, content)
  const request = {
    method: row.method,
    url: senderUrl(runtime.config, endpoint, { target, url }),
    headers: headers.filter(([, value]) => value !== MASK),
    body: Buffer.from(found.body.buffer, found.body.byteOffset, found.body.length),
  }
  return {
    ...envelope,
    content: { ...content, target, url },
    request,
    setup: setupOf(endpoint, row.origin === 'sample'),
  }
}
