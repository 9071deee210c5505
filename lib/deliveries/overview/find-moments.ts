import type { DeliveryFilter } from '@/lib/contract/delivery-filter'
import type { Moment, OverviewView } from '@/lib/contract/overview'
import type { Runtime } from '@/lib/runtime/runtime'
import type { Verdict } from '@/lib/signatures/providers/verdict'
import { iso } from '@/lib/time'
import type { Slice } from '../filter/filter-sql'
import { selectDeliveries } from '../select-deliveries'

export const FAILURES: Verdict[] = ['unsigned', 'malformed', 'mismatch', 'stale', 'forbidden_ip']

export async function findMoment(
  runtime: Runtime,
  filter: DeliveryFilter,
  slice: Omit<Slice, 'limit'>,
): Promise<Moment | null> {
  const [row] = await selectDeliveries(runtime, filter, { ...slice, limit: 1 })
  return row ? { id: row.id, receivedAt: iso(row.receivedAtMs), verdict: row.verdict } : null
}

export async function findLatest(
  runtime: Runtime,
  filter: DeliveryFilter,
): Promise<Pick<OverviewView['endpoints'][number], 'lastDelivery' | 'failingSince'>> {
  const lastDelivery = await findMoment(runtime, filter, { order: 'newest' })
  if (!lastDelivery || !FAILURES.includes(lastDelivery.verdict)) return { lastDelivery, failingSince: null }
  const lastValid = await findMoment(runtime, { ...filter, verdict: ['valid'] }, { order: 'newest' })
  const failingSince = await findMoment(
    runtime,
    { ...filter, verdict: FAILURES },
    { order: 'oldest', after: lastValid?.id },
  )
  return { lastDelivery, failingSince }
}
