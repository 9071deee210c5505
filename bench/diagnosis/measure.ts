import { execFileSync } from 'node:child_process'
import { cpus } from 'node:os'
import { setupFor } from '../../lib/deliveries/debug/setup-for'
import { diagnose } from '../../lib/signatures/diagnosis/diagnose'
import type { Key } from '../../lib/signatures/judge/signing-setup'
import { generateTestKeys } from '../../lib/signatures/sign/generate-keys'
import { signRequest } from '../../lib/signatures/sign/sign-request'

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
const RUNS = 7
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

async function measure(
  provider: string,
): Promise<{ cpuMs: number; elapsedMs: number; candidates: number; stoppedEarly: boolean }> {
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
  const request = { ...signed, body: Buffer.from(body.replace('evt_1', 'evt_2')) }
  const startMs = performance.now()
  const before = process.cpuUsage()
  const {
    findings,
    searches: [search],
  } = await diagnose({ setup: own, request, atMs })
  const { user, system } = process.cpuUsage(before)
  if (!search || findings.some(({ proven }) => proven))
    throw new Error(`${provider}: the search did not run to its end`)
  return { cpuMs: (user + system) / 1000, elapsedMs: performance.now() - startMs, ...search }
}

if (process.argv[3] === 'first') {
  console.log(JSON.stringify(await measure('uqpay')))
  process.exit()
}

const median = (values: number[]): number =>
  Math.round(values.toSorted((one, other) => one - other)[values.length >> 1] ?? 0)

console.log(
  `${cpus()[0]?.model}, Node ${process.version}; ${sizeBytes} bytes, nothing matches, ${RUNS} runs each`,
)
const firsts = Array.from({ length: RUNS }, () => {
  const output = execFileSync(process.execPath, [import.meta.filename, String(sizeBytes), 'first'])
  return JSON.parse(output.toString()) as Awaited<ReturnType<typeof measure>>
})
// V8 compiles hot code on threads of its own. Their time is in the process's CPU time, but nobody waits for them.
const firstMs = median(firsts.map(({ elapsedMs }) => elapsedMs))
const firstCpuMs = median(firsts.map(({ cpuMs }) => cpuMs))
console.log(`The first search of a process, median: ${firstMs} ms elapsed, ${firstCpuMs} ms of CPU time`)
for (const provider of PROVIDERS) await measure(provider)
const rows = []
for (const provider of PROVIDERS) {
  const { candidates, stoppedEarly } = await measure(provider)
  const times: number[] = []
  for (let run = 0; run < RUNS; run++) times.push(Math.round((await measure(provider)).cpuMs))
  rows.push({
    provider,
    candidates,
    stoppedEarly,
    medianCpuMs: median(times),
    maxCpuMs: Math.max(...times),
  })
}
console.table(rows)
const isSlow = firstMs >= LIMIT_MS || rows.some(({ medianCpuMs }) => medianCpuMs >= LIMIT_MS)
if (sizeBytes <= 10 * 1024 && isSlow) process.exitCode = 1
