import { type Endpoint, setupOf } from '@/lib/endpoints/endpoint'
import { senderUrl } from '@/lib/endpoints/endpoint-url'
import { findEndpoint } from '@/lib/endpoints/find-endpoint'
import { notFound } from '@/lib/problem'
import { LARGE_BODY_BYTES } from '@/lib/runtime/process/collect-garbage'
import type { Runtime } from '@/lib/runtime/runtime'
import type { SigningSetup } from '@/lib/signatures/judge/judge'
import type { WireRequest } from '@/lib/wire/request'
import { type BodyUse, inTurnIfLarge, readBody, readContents } from './large-bodies'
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

async function addBody(runtime: Runtime, envelope: Envelope): Promise<StoredDelivery> {
  const body = await readBody(runtime, envelope.row)
  if (!body) throw notFound('delivery')
  return withBody(runtime, envelope, body)
}

/** This waits for no turn. It is for a further delivery that the work of `withDelivery` needs. */
export async function loadDelivery(runtime: Runtime, id: string): Promise<StoredDelivery> {
  return addBody(runtime, await loadEnvelope(runtime, id))
}

/** Runs `work` on a delivery with its body. A large one waits for its turn, so `work` must not call this again. */
export async function withDelivery<Result>(
  runtime: Runtime,
  id: string,
  work: (delivery: StoredDelivery) => Result | Promise<Result>,
  use: BodyUse = 'reading',
): Promise<Result> {
  const found = await loadEnvelope(runtime, id)
  const { sizeBytes } = found.row
  return inTurnIfLarge(runtime, use, sizeBytes, async () => {
    // Its verdict and its endpoint may have changed during the wait.
    const delivery = sizeBytes > LARGE_BODY_BYTES ? loadDelivery(runtime, id) : addBody(runtime, found)
    return work(await delivery)
  })
}

/** Several of one endpoint's deliveries in one query, in the order given and without those that are gone. */
export async function loadContents(
  runtime: Runtime,
  endpoint: Endpoint,
  rows: SummaryRow[],
): Promise<StoredDelivery[]> {
  const contents = await readContents(runtime, rows)
  return rows.flatMap((row) => {
    const found = contents.find(({ id }) => id === row.id)
    if (!found) return []
    const { body, ...content } = { ...found, isNormalised: Boolean(found.isNormalised) }
    return withBody(runtime, { row: { ...row, isTest: Boolean(row.isTest) }, content, endpoint }, body)
  })
}
