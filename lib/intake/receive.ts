import { withoutOwnCookie } from '@/lib/api/auth/cookie'
import type { ReplyView } from '@/lib/contract/delivery'
import { assess, type Assessment } from '@/lib/deliveries/store/assess'
import { toRecord } from '@/lib/deliveries/store/to-record'
import { wantsForward } from '@/lib/deliveries/store/wants-forward'
import type { Endpoint } from '@/lib/endpoints/endpoint'
import { senderUrl } from '@/lib/endpoints/endpoint-url'
import { findEndpoint } from '@/lib/endpoints/find-endpoint'
import { metricsOf } from '@/lib/runtime/metrics/metrics'
import { makeRoomFor } from '@/lib/runtime/process/collect-garbage'
import { rest } from '@/lib/runtime/repeat'
import type { Runtime } from '@/lib/runtime/runtime'
import { acknowledgementOf, textReply } from '@/lib/signatures/providers/acknowledge'
import type { HeaderPair } from '@/lib/wire/request'
import type { Arrival } from './arrival'
import { bodyMemory } from './body-memory'
import { commit } from './commit'
import { ROW_BYTES, spendBudget } from './failure-budget'
import { refuse } from './refusals'

const BODILESS = [204, 205, 304]

/** A refusal names only the verdict: never an expected signature, never a diagnosis. */
function chooseReply({ settings, provider }: Endpoint, { verdict, acknowledgement }: Assessment): ReplyView {
  const custom = settings.customReply
  // A provider would not accept the URL if its handshake got the custom reply.
  if (verdict === 'handshake') return acknowledgement
  if (custom && verdict !== 'forbidden_ip') {
    return { ...custom, body: BODILESS.includes(custom.status) ? '' : custom.body, isCustom: true }
  }
  if (verdict === 'valid' || verdict === 'unchecked') return acknowledgement
  if (settings.onFailure === 'accept') return acknowledgementOf(provider)
  // A sender who could tell whether RSA blocks were decrypted could use that to decrypt others.
  const named = verdict === 'malformed' && provider.scheme?.encryption ? 'mismatch' : verdict
  return { ...textReply(named), status: verdict === 'forbidden_ip' ? 403 : 401 }
}

const SLUG = /^\/in\/([\w-]{1,64})(?:[/?]|$)/

/** A reply can echo a sender's text, and the dashboard shares this origin. */
const INERT: HeaderPair[] = [
  ['Content-Security-Policy', "sandbox; default-src 'none'"],
  ['X-Content-Type-Options', 'nosniff'],
]

async function store(
  runtime: Runtime,
  endpoint: Endpoint,
  arrival: Arrival,
  body: Buffer,
): Promise<ReplyView> {
  const { method, target, origin, remoteAddress, isNormalised } = arrival
  const receivedAtMs = arrival.receivedAtMs ?? Date.now()
  const headers = withoutOwnCookie(arrival.headers)
  const url = arrival.base + target
  const request = { method, url: senderUrl(runtime.config, endpoint, { target, url }), headers, body }
  makeRoomFor(body.length)
  const assessment = await assess(endpoint, request, { receivedAtMs, origin, remoteAddress })
  const reply = chooseReply(endpoint, assessment)
  const captured = { method, target, url, headers, body, receivedAtMs, remoteAddress, isNormalised, reply }
  const record = toRecord(runtime.vault, endpoint, captured, assessment)

  const headBytes = record.content.headers.length + (record.content.sealedHeaders?.length ?? 0)
  const costBytes = body.length + headBytes + 2 * target.length + ROW_BYTES
  if (assessment.verdict !== 'valid' && !spendBudget(runtime, endpoint.id, costBytes, receivedAtMs)) {
    return refuse(runtime, 'over_budget', target, endpoint.id)
  }
  makeRoomFor(body.length)
  const isStored = await commit(
    runtime,
    Object.assign(record, { wantsForward: wantsForward(endpoint, record.row) }),
  )
  if (!isStored) return refuse(runtime, 'not_committed', target, endpoint.id)
  metricsOf(runtime).deliveries.inc({ endpoint: endpoint.id, verdict: assessment.verdict })
  if (reply.delayMs && origin === 'live') {
    await rest(runtime, reply.delayMs)
  }
  return {
    status: reply.status,
    headers: [...reply.headers, ['Hookproof-Delivery', record.row.id]],
    body: reply.body,
  }
}

async function answer(runtime: Runtime, arrival: Arrival): Promise<ReplyView> {
  const { target } = arrival
  const unavailable = (err: unknown, endpointId?: string): ReplyView => {
    runtime.log.error({ err, endpointId }, 'delivery not stored')
    return refuse(runtime, 'not_committed', target, endpointId)
  }
  const slug = SLUG.exec(target)?.[1]
  let endpoint: Endpoint | null
  try {
    endpoint = slug ? await findEndpoint(runtime, { slug }) : null
  } catch (error) {
    return unavailable(error)
  }
  if (!endpoint) return refuse(runtime, 'unknown_endpoint', target)
  const memory = bodyMemory(runtime)
  try {
    const body = await arrival.readBody(runtime.config.maxBodyBytes, (chunkBytes) => memory.hold(chunkBytes))
    if (!body) return refuse(runtime, memory.refusal ?? 'too_large', target, endpoint.id)
    return await store(runtime, endpoint, arrival, body).catch((error: unknown) =>
      unavailable(error, endpoint.id),
    )
  } finally {
    memory.release()
  }
}

/** Limit, verify, commit, acknowledge: in that order, so that nothing is acknowledged before it is on disk. */
export async function receive(runtime: Runtime, arrival: Arrival): Promise<ReplyView> {
  const reply = await answer(runtime, arrival)
  reply.headers.push(...INERT)
  return reply
}
