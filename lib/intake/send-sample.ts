import type { SampleInput } from '@/lib/contract/endpoint'
import { type Endpoint, setupOf } from '@/lib/endpoints/endpoint'
import { senderUrl } from '@/lib/endpoints/endpoint-url'
import { getEndpoint } from '@/lib/endpoints/find-endpoint'
import { signAsStranger, signSample } from '@/lib/endpoints/sign-sample'
import { invalid, Problem } from '@/lib/problem'
import type { Runtime } from '@/lib/runtime/runtime'
import { judge } from '@/lib/signatures/judge/judge'
import { buildSample } from '@/lib/signatures/providers/sample'
import { findHeader, type WireRequest } from '@/lib/wire/request'
import { receive } from './receive'

/** What a relay does: it writes JSON out anew, or adds a line end. */
function asRelayed(body: Buffer): Buffer {
  const text = body.toString()
  if (!/^[[{]/.test(text)) return Buffer.from(`${text}\n`)
  return Buffer.from(JSON.stringify(JSON.parse(text), null, text.includes('\n') ? 0 : 2))
}

async function broken(endpoint: Endpoint, unsigned: WireRequest, signed: WireRequest): Promise<WireRequest> {
  const relayed = { ...signed, body: asRelayed(signed.body) }
  const { signatureIsRight } = await judge(setupOf(endpoint, true), relayed, Date.now())
  // A provider that does not sign the body's bytes would not notice.
  return signatureIsRight ? signAsStranger(endpoint, unsigned) : relayed
}

/** Puts a sample through the same intake as a live delivery, and gives its id. */
export async function sendSample(
  runtime: Runtime,
  idOrSlug: string,
  input: SampleInput,
  base: string,
): Promise<string> {
  const endpoint = await getEndpoint(runtime, idOrSlug)
  const { provider, slug } = endpoint
  if (input.event !== undefined && !provider.sample.events.includes(input.event)) {
    throw invalid({ path: 'event', message: `The samples are ${provider.sample.events.join(', ')}` })
  }
  if (input.broken && !provider.scheme)
    throw invalid({ path: 'broken', message: 'This endpoint checks no signature' })

  const path = `/in/${slug}`
  const url = senderUrl(runtime.config, endpoint, { target: path, url: base + path })
  const unsigned = buildSample(provider, { url, event: input.event, atMs: Date.now() })
  const signed = provider.scheme ? await signSample(runtime, endpoint, unsigned) : unsigned
  const sent = input.broken ? await broken(await getEndpoint(runtime, endpoint.id), unsigned, signed) : signed

  const reply = await receive(runtime, {
    method: sent.method,
    target: path + (/\?.*/.exec(sent.url)?.[0] ?? ''),
    base,
    headers: sent.headers,
    remoteAddress: null,
    origin: 'sample',
    isNormalised: false,
    readBody: async (maxBytes) => (sent.body.length > maxBytes ? null : sent.body),
  })
  const id = findHeader(reply.headers, 'hookproof-delivery')
  if (!id)
    throw new Problem(reply.status, 'sample_refused', `The sample was refused with status ${reply.status}.`)
  return id
}
