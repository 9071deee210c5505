import { randomInt } from 'node:crypto'
import { endpointInput } from '@/lib/contract/endpoint'
import { createEndpoint } from '@/lib/endpoints/create-endpoint'
import { receive } from '@/lib/intake/receive'
import type { Runtime } from '@/lib/runtime/runtime'
import { buildSetup, type GivenKey } from '@/lib/signatures/judge/signing-setup'
import { resolveProvider } from '@/lib/signatures/providers/registry'
import { buildSample } from '@/lib/signatures/providers/sample'
import { generateTestKeys } from '@/lib/signatures/sign/generate-keys'
import { signRequest } from '@/lib/signatures/sign/sign-request'
import { DAY_MS, MINUTE_MS } from '@/lib/time'
import type { WireRequest } from '@/lib/wire/request'
import { type PlannedDelivery, type Shop, type ShopName, SHOPS } from './day'

/** An address that is reserved for documentation. It is only stored. */
const SOURCE_IP = '203.0.113.24'
const AMOUNT = /(?<=amount\\?": ?\\?"?)\d+\.(\d+)/g

export interface Demo {
  runtime: Runtime
  serverUrl: string
  appUrl: string
  /** What UQPAY signs with after the change. */
  newSecret: string
}

export type Sender = (delivery: PlannedDelivery, atMs: number) => Promise<void>

const pick = (choices: string[]): string => choices[randomInt(choices.length)] ?? ''

/** Edits the text, since parsing it would change how the provider writes its numbers. */
function vary(body: Buffer, { amounts: [least, most], variations = {} }: Shop): Buffer {
  // Small amounts are the most common.
  const amount = least * (most / least) ** Math.random()
  let text = body.toString().replace(AMOUNT, (_, decimals: string) => amount.toFixed(decimals.length))
  for (const [usual, choices] of Object.entries(variations)) text = text.replace(usual, pick(choices))
  return Buffer.from(text)
}

function deliver(
  { runtime, serverUrl }: Demo,
  slug: string,
  request: WireRequest,
  atMs: number,
): Promise<unknown> {
  return receive(runtime, {
    method: request.method,
    target: `/in/${slug}`,
    base: serverUrl,
    headers: [...request.headers, ['Content-Length', String(request.body.length)]],
    remoteAddress: SOURCE_IP,
    origin: 'live',
    isNormalised: false,
    receivedAtMs: atMs,
    readBody: () => Promise.resolve(request.body),
  })
}

/** Creates the shop's endpoint, and gives the provider that sends to it. */
async function openShop(demo: Demo, name: ShopName): Promise<Sender> {
  const shop: Shop = SHOPS[name]
  const provider = resolveProvider(shop.provider, {})
  const { testKey: secret, testPrivateKey: privateKey } = generateTestKeys(provider)
  const isEncrypted = Boolean(provider.scheme?.encryption)
  const settings = endpointInput.parse({
    name,
    provider: provider.id,
    slug: shop.slug,
    secret: name === 'Marketplace sandbox' ? `${secret}\n` : secret,
    options: isEncrypted ? { privateKey } : {},
    forward: {
      url: `${demo.appUrl}/webhooks/${shop.slug}`,
      signing: provider.scheme?.timestamp ? 'fresh' : 'original',
      retrySeconds: [1],
    },
  })
  await createEndpoint(demo.runtime, settings)

  return async ({ event = pick(shop.events), mishap }, atMs) => {
    const keys: GivenKey[] = [
      { kind: 'verify', value: mishap === 'new secret' ? demo.newSecret : secret },
      { kind: isEncrypted ? 'privateKey' : 'testPrivateKey', value: privateKey },
    ]
    const signedAtMs = atMs - (mishap === 'late' ? 22 * MINUTE_MS : randomInt(80, 600))
    const sample = buildSample(provider, {
      url: `${demo.serverUrl}/in/${shop.slug}`,
      event,
      atMs: signedAtMs,
    })
    const unsigned = { ...sample, body: vary(sample.body, shop) }
    const request = await signRequest(buildSetup(provider.id, {}, keys), unsigned, { atMs: signedAtMs })
    if (mishap === 'reformatted')
      request.body = Buffer.from(JSON.stringify(JSON.parse(request.body.toString()), null, 2))
    await deliver(demo, shop.slug, request, atMs)
    if (mishap === 'sent twice') await deliver(demo, shop.slug, request, atMs + 3000)
  }
}

/** Creates every endpoint, dated before the demo's day, and gives a function that signs and sends a delivery. */
export async function openShops(demo: Demo): Promise<Sender> {
  const senders = new Map<string, Sender>()
  for (const name of Object.keys(SHOPS) as ShopName[]) senders.set(name, await openShop(demo, name))
  await demo.runtime.db.write(async ({ endpoint, secret }) => {
    const data = { createdAtMs: Date.now() - DAY_MS }
    await endpoint.updateMany({ data })
    await secret.updateMany({ data })
  })
  demo.runtime.bus.publish('endpoints')
  return async (delivery, atMs) => senders.get(delivery.shop)?.(delivery, atMs)
}
