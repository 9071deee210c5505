import { notFound } from '@/lib/problem'
import type { Models } from '@/lib/runtime/db/database'
import type { Runtime } from '@/lib/runtime/runtime'

/** Holds the endpoint's row while `work` runs, so that changes made at once on two replicas take turns. */
export async function changeEndpoint<Result>(
  runtime: Runtime,
  id: string,
  work: (models: Models) => Promise<Result>,
): Promise<Result> {
  const result = await runtime.db.write(async (models) => {
    const held = await models.endpoint.updateMany({
      where: { id, deletedAtMs: null },
      data: { deletedAtMs: null },
    })
    if (held.count === 0) throw notFound('endpoint')
    return work(models)
  })
  runtime.bus.publish('endpoints')
  return result
}
