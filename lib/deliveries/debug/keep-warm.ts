import type { VerifyInput } from '@/lib/contract/verify'
import { repeat, rest } from '@/lib/runtime/repeat'
import type { Runtime } from '@/lib/runtime/runtime'
import { verifyOffThread } from './verify-off-thread'

const QUIET_MS = 5000
/** An idle worker ends after a minute. */
const KEEP_ALIVE_MS = 45_000

/** A search that runs to its end, over JSON that every serialiser writes differently. */
function failingRequest(): VerifyInput {
  const lines = Array.from({ length: 100 }, (_, id) => ({
    id,
    title: `Café <${id}/&>`,
    price: 1.5,
    note: null,
  }))
  return {
    provider: 'github',
    secret: 'not-the-secret',
    headers: [['X-Hub-Signature-256', `sha256=${'ab'.repeat(32)}`]],
    bodyBase64: Buffer.from(JSON.stringify({ lines })).toString('base64'),
  }
}

/** A new worker's first search takes three times as long as a later one, so a quiet server does one in advance. */
export function keepDiagnosisWarm(runtime: Runtime): void {
  let isWarm = false
  let hasArrivals = false
  runtime.bus.subscribe('arrivals', () => (hasArrivals = true))
  repeat(runtime, { name: 'warming the diagnosis', everyMs: KEEP_ALIVE_MS }, async () => {
    if (isWarm) return verifyOffThread(runtime, { provider: 'none', headers: [] })
    hasArrivals = false
    await rest(runtime, QUIET_MS)
    if (hasArrivals || runtime.stopping.aborted) return
    await verifyOffThread(runtime, failingRequest())
    isWarm = true
  })
}
