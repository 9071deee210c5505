import { type Endpoint, setupOf } from '@/lib/endpoints/endpoint'
import { senderUrl } from '@/lib/endpoints/endpoint-url'
import { findEndpoint } from '@/lib/endpoints/find-endpoint'
import { notFound } from '@/lib/problem'
import { placeholders } from '@/lib/runtime/db/placeholders'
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

function withBody(runtime: Runtime, envelope: Envelope, body: Uint8Array): StoredDelivery {
  const { row, content, endpoint } = envelope
  const { target, url, headers } = openHead(runtime.vault, row.id, content)
  const request = {
    method: row.method,
    url: senderUrl(runtime.config, endpoint, { target, url }),
    headers: headers.filter(([, value]) => value !== MASK),
    body: Buffer.from(body.buffer, body.byteOffset, body.length),
  }
  return {
    ...envelope,
    content: { ...content, target, url },
    request,
    setup: setupOf(endpoint, row.origin === 'sample'),
  }
}

export async function loadDelivery(runtime: Runtime, id: string): Promise<StoredDelivery> {
  const envelope = await loadEnvelope(runtime, id)
  const [found] = await runtime.db.query<Pick<ContentRow, 'body'>>(
    'SELECT "body" FROM "DeliveryContent" WHERE "id" = ?',
    [id],
  )
  if (!found) throw notFound('delivery')
  return withBody(runtime, envelope, found.body)
}

/** Several of one endpoint's deliveries in one query, in the order given and without those that are gone. */
export async function loadContents(
  runtime: Runtime,
  endpoint: Endpoint,
  rows: SummaryRow[],
): Promise<StoredDelivery[]> {
  if (rows.length === 0) return []
  const ids = rows.map(({ id }) => id)
  const contents = await runtime.db.query<ContentRow>(
    `SELECT * FROM "DeliveryContent" WHERE "id" IN (${placeholders(ids)})`,
    ids,
  )
  return rows.flatMap((row) => {
    const found = contents.find(({ id }) => id === row.id)
    if (!found) return []
    const { body, ...content } = { ...found, isNormalised: Boolean(found.isNormalised) }
    return withBody(runtime, { row: { ...row, isTest: Boolean(row.isTest) }, content, endpoint }, body)
  })
}
