import type { Runtime } from '@/lib/runtime/runtime'
import { eraseSoon } from '@/lib/runtime/start-checkpoints'
import { changeEndpoint } from './change-endpoint'
import { getEndpoint } from './find-endpoint'

/** The endpoint, its slug and its secrets go at once. Its deliveries follow in slices, in purge-deleted.ts. */
export async function deleteEndpoint(runtime: Runtime, idOrSlug: string): Promise<void> {
  const { id } = await getEndpoint(runtime, idOrSlug)
  await changeEndpoint(runtime, id, async (models) => {
    await models.endpoint.update({ where: { id }, data: { deletedAtMs: Date.now(), slug: `deleted:${id}` } })
    await models.secret.deleteMany({ where: { endpointId: id } })
    await models.refusal.deleteMany({ where: { endpointId: id } })
  })
  runtime.bus.publish('deliveries')
  eraseSoon(runtime)
}
