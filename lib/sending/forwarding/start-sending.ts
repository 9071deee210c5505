import { setTimeout as sleep } from 'node:timers/promises'
import { repeat } from '@/lib/runtime/repeat'
import type { Runtime } from '@/lib/runtime/runtime'
import { breakLeases } from '../lease'
import { startBulkReplays } from '../replays/bulk/start-bulk-replays'
import { Forwarder } from './forwarder'

const IDLE_MS = 1000
/** Results gather for this long, so that the commits of forwarding stay few however many jobs there are. */
const GATHER_MS = 50
const GRACE_MS = 10_000

function startForwarding(runtime: Runtime, leasesBroken: Promise<void>): void {
  const forwarder = new Forwarder(runtime)
  let stepping: Promise<unknown> = leasesBroken
  repeat(runtime, { name: 'forwarding', everyMs: IDLE_MS, wakeOn: ['jobs', 'endpoints'] }, async () => {
    await stepping
    if (runtime.stopping.aborted) return false
    const step = forwarder.step(IDLE_MS)
    stepping = step.catch(() => undefined)
    const isBusy = await step
    if (isBusy) await sleep(GATHER_MS)
    return isBusy
  })
  runtime.stopping.addEventListener('abort', () =>
    runtime.inBackground('forwarding', () => stepping.then(() => forwarder.drain(GRACE_MS))),
  )
}

export function startSending(runtime: Runtime): void {
  const leasesBroken = breakLeases(runtime)
  startForwarding(runtime, leasesBroken)
  startBulkReplays(runtime, leasesBroken)
}
