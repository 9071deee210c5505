import { cpus } from 'node:os'
import { setTimeout as sleep } from 'node:timers/promises'
import type { VerifyInput, VerifyView } from '../../lib/contract/verify'
import { setupFor } from '../../lib/deliveries/debug/setup-for'
import type { Key } from '../../lib/signatures/judge/signing-setup'
import { generateTestKeys } from '../../lib/signatures/sign/generate-keys'
import { signRequest } from '../../lib/signatures/sign/sign-request'
import { Product } from '../../tests/support/product'

const PROVIDERS = [
  'uqpay',
  'wipay',
  'payporter',
  'ubiqpay',
  'stripe',
  'square',
  'standard-webhooks',
  'discord',
  'sendgrid',
]
const LIMIT_MS = 250
const RUNS = 5
const STARTS = 3
/** Long enough for a new server to warm its diagnosis. */
const IDLE_MS = 7000
const sizeBytes = Number(process.argv[2] ?? 10 * 1024)

/** An order with all that serialisers disagree on, so that few candidates coincide. */
function orderOf(minBytes: number): string {
  const line = (index: number): string =>
    `{"sku":"Ü-${index}","title":"Café <R&B> mug","url":"https://shop.example/p/${index}","price":${index}.50,"qty":2,"note":null,"tags":{}}`
  const lines: string[] = []
  for (let bytes = 0; bytes < minBytes; bytes += Buffer.byteLength(lines.at(-1) ?? '') + 1)
    lines.push(line(lines.length))
  return `{"id":"evt_1","amount":4000.0,"lines":[${lines.join()}]}`
}

async function failingRequest(provider: string): Promise<VerifyInput> {
  const { testKey, testPrivateKey } = generateTestKeys(setupFor({ provider }).provider)
  const own = setupFor({ provider, secret: testKey })
  const keys: Key[] = [
    ...own.keys,
    { id: 'private', kind: 'testPrivateKey', value: testPrivateKey, isActive: true },
  ]
  const atMs = Date.now()
  const body = orderOf(sizeBytes)
  const unsigned = {
    method: 'POST',
    url: 'https://shop.example/hook?a=1',
    headers: [['webhook-id', 'msg_1']] as [string, string][],
    body: Buffer.from(body),
  }
  const signed = await signRequest({ ...own, keys }, unsigned, { atMs })
  // The right key and changed content: no shortcut applies, and nothing matches.
  const bodyBase64 = Buffer.from(body.replace('evt_1', 'evt_2')).toString('base64')
  return { provider, secret: testKey, url: signed.url, headers: signed.headers, bodyBase64 }
}

/** From the call to the whole answer. */
async function measure(product: Product, input: VerifyInput): Promise<{ ms: number; candidates: number }> {
  const startMs = performance.now()
  const { findings, searches } = (await product.api('POST', '/verify', input)) as VerifyView
  const ms = Math.round(performance.now() - startMs)
  if (!searches[0] || findings.some(({ proven }) => proven))
    throw new Error(`${input.provider}: the search did not run to its end`)
  return { ms, candidates: searches[0].candidates }
}

async function withServer<Result>(use: (product: Product) => Promise<Result>): Promise<Result> {
  const product = new Product()
  try {
    return await use(await product.start())
  } finally {
    await product.remove()
  }
}

interface Row {
  search: string
  candidates: number
  medianMs: number
  maxMs: number
}

async function repeatedly(
  search: string,
  count: number,
  once: () => ReturnType<typeof measure>,
): Promise<Row> {
  const times: number[] = []
  let candidates = 0
  for (let run = 0; run < count; run++) {
    const result = await once()
    times.push(result.ms)
    candidates = result.candidates
  }
  times.sort((one, other) => one - other)
  return { search, candidates, medianMs: times[count >> 1] ?? 0, maxMs: Math.max(...times) }
}

/** UQPAY's HMAC-SHA512 is the slowest of the core providers' signatures to search. */
function firstAfter(idleMs: number): Promise<Row> {
  return repeatedly(`the first, ${idleMs / 1000} s after a start`, STARTS, () =>
    withServer(async (product) => {
      await sleep(idleMs)
      return measure(product, await failingRequest('uqpay'))
    }),
  )
}

console.log(`${cpus()[0]?.model}, Node ${process.version}; ${sizeBytes} bytes, nothing matches`)
const cold = await firstAfter(0)
const rows = [await firstAfter(IDLE_MS)]
await withServer(async (product) => {
  for (const provider of PROVIDERS) {
    const input = await failingRequest(provider)
    rows.push(await repeatedly(provider, RUNS, () => measure(product, input)))
  }
})
console.table([cold, ...rows])
if (sizeBytes <= 10 * 1024 && rows.some(({ medianMs }) => medianMs >= LIMIT_MS)) process.exitCode = 1
