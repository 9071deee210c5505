import type { EndpointPatch } from '@/lib/contract/endpoint'
import type { Models } from '@/lib/runtime/db/database'
import type { Runtime } from '@/lib/runtime/runtime'
import { resolveProvider } from '@/lib/signatures/providers/registry'
import { changeEndpoint } from './change-endpoint'
import type { Endpoint } from './endpoint'
import { getEndpoint } from './find-endpoint'
import { openSettings, sealSettings, unmaskSettings } from './sealed-settings'
import { settleSettings } from './settle-settings'
import { secretsInOptions, storeSecret } from './store-secret'

/** Runs inside `changeEndpoint`. */
export async function storeSettings(
  runtime: Runtime,
  models: Models,
  { id, secrets }: Endpoint,
  patch: EndpointPatch,
): Promise<void> {
  const row = await models.endpoint.findUniqueOrThrow({ where: { id } })
  const before = openSettings(runtime.vault, row)
  const after = unmaskSettings(settleSettings(before, patch), before)
  const provider = resolveProvider(after.provider, after.options)
  await models.endpoint.update({ where: { id }, data: sealSettings(runtime.vault, id, after) })

  // Waiting out the old URL's failures makes no sense at a new one.
  if (after.forward && after.forward.url !== before.forward?.url) {
    await models.forwardJob.updateMany({
      where: { endpointId: id, state: 'pending', leaseId: null, dueAtMs: { gt: Date.now() } },
      data: { dueAtMs: Date.now() },
    })
  }

  const { scheme } = resolveProvider(before.provider, before.options)
  // Test keys are made for one algorithm and form of key.
  if (before.provider !== after.provider || scheme?.algorithm !== provider.scheme?.algorithm) {
    await models.secret.deleteMany({
      where: { endpointId: id, kind: { in: ['testKey', 'testPrivateKey'] } },
    })
  }
  for (const secret of secretsInOptions(provider, patch.options)) {
    const newest = secrets.find(({ kind, revokedAtMs }) => kind === secret.kind && revokedAtMs === null)
    if (newest?.value !== secret.value) await storeSecret(models, runtime.vault, id, secret)
  }
}

export async function updateEndpoint(
  runtime: Runtime,
  idOrSlug: string,
  patch: EndpointPatch,
): Promise<Endpoint> {
  const endpoint = await getEndpoint(runtime, idOrSlug)
  await changeEndpoint(runtime, endpoint.id, (models) => storeSettings(runtime, models, endpoint, patch))
  return getEndpoint(runtime, endpoint.id)
}
