import { setTimeout as sleep } from 'node:timers/promises'
import type { DeliveryView } from '@/lib/contract/delivery'
import type { Role } from '@/lib/contract/session'
import type { WaitQuery } from '@/lib/contract/wait'
import type { Runtime } from '@/lib/runtime/runtime'
import { iso } from '@/lib/time'
import { describeDelivery } from './describe-delivery'
import { selectDeliveries } from './select-deliveries'

/** Polled, since a delivery can come to match later: when it is indexed, forwarded or verified again. */
const POLL_MS = 100

/** The oldest delivery that matches, or nothing once the time is up. */
export async function waitForDelivery(
  runtime: Runtime,
  role: Role,
  query: WaitQuery,
  signal: AbortSignal,
): Promise<DeliveryView | undefined> {
  const { after, timeoutSeconds, ...filter } = query
  const startMs = Date.now()
  const from = filter.from ?? (after ? undefined : iso(startMs))
  for (;;) {
    const [row] = await selectDeliveries(runtime, { ...filter, from }, { order: 'oldest', after, limit: 1 })
    if (row) return describeDelivery(runtime, row.id, role)
    if (Date.now() >= startMs + timeoutSeconds * 1000 || signal.aborted || runtime.stopping.aborted)
      return undefined
    await sleep(POLL_MS)
  }
}
