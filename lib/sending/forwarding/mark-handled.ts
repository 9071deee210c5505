import type { Actor } from '@/lib/api/auth/actor'
import type { ResolutionInput } from '@/lib/contract/forward'
import { loadEnvelope } from '@/lib/deliveries/store/load-delivery'
import type { Endpoint } from '@/lib/endpoints/endpoint'
import { Problem } from '@/lib/problem'
import type { Runtime } from '@/lib/runtime/runtime'

const SLICE = 500
const ENDED = ['exhausted', 'stopped']

async function markJobs(
  { db, bus }: Runtime,
  actor: Actor,
  deliveryIds: string[],
  states: string[],
): Promise<number> {
  const { count } = await db.write(({ forwardJob }) =>
    forwardJob.updateMany({
      where: { deliveryId: { in: deliveryIds }, state: { in: states } },
      data: { state: 'handled', reason: `Marked as handled by ${actor.name}.`, dueAtMs: Date.now() },
    }),
  )
  for (const topic of ['jobs', 'deliveries'] as const) bus.publish(topic)
  return count
}

/** The event is then no longer owed: a resend leaves it alone, and retention may take it. A retry takes this back. */
export async function markHandled(runtime: Runtime, actor: Actor, deliveryId: string): Promise<void> {
  const { row } = await loadEnvelope(runtime, deliveryId)
  if (row.forwarding === 'handled' || (await markJobs(runtime, actor, [deliveryId], ENDED)) > 0) return
  throw new Problem(409, 'nothing_to_resolve', 'This delivery has no forward that gave up or was stopped.')
}

/** In slices, so that intake commits in between. What ends meanwhile is left for someone to see. */
export async function markAllHandled(
  runtime: Runtime,
  actor: Actor,
  { id: endpointId }: Endpoint,
  input: ResolutionInput,
): Promise<number> {
  const { db, bus } = runtime
  const states = input.states.filter((state) => state !== 'expired')
  const where = { endpointId, state: { in: states }, dueAtMs: { lte: Date.now() } }
  let total = 0
  for (;;) {
    const jobs = await db.read.forwardJob.findMany({ where, select: { deliveryId: true }, take: SLICE })
    if (jobs.length === 0) break
    const ids = jobs.map(({ deliveryId }) => deliveryId)
    total += await markJobs(runtime, actor, ids, states)
  }
  if (!input.states.includes('expired')) return total
  const { count } = await db.write(({ removal }) =>
    removal.updateMany({ where: { endpointId, wasOwed: true }, data: { wasOwed: false } }),
  )
  bus.publish('jobs')
  return total + count
}
