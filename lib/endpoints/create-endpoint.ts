import { randomBytes } from 'node:crypto'
import type { EndpointInput } from '@/lib/contract/endpoint'
import { newId } from '@/lib/ids'
import { Problem } from '@/lib/problem'
import type { Runtime } from '@/lib/runtime/runtime'
import { resolveProvider } from '@/lib/signatures/providers/registry'
import type { Endpoint } from './endpoint'
import { getEndpoint } from './find-endpoint'
import { sealSettings, unmaskSettings } from './sealed-settings'
import { DEFAULT_SETTINGS, settleSettings } from './settle-settings'
import { secretsInOptions, storeSecret, usableSecret } from './store-secret'

export async function createEndpoint(runtime: Runtime, input: EndpointInput): Promise<Endpoint> {
  const { secret, slug = randomBytes(10).toString('hex'), ...patch } = input
  const settings = unmaskSettings(settleSettings(DEFAULT_SETTINGS, patch), DEFAULT_SETTINGS)
  const provider = resolveProvider(settings.provider, settings.options)
  const secrets = secretsInOptions(provider, patch.options)
  if (secret != null) secrets.push(usableSecret(provider, 'verify', secret, 'secret'))

  const id = newId('ep')
  await runtime.db.write(async (models) => {
    if (await models.endpoint.findUnique({ where: { slug } })) {
      const message = `Another endpoint has the slug "${slug}".`
      throw new Problem(409, 'slug_taken', message, [{ path: 'slug', message }])
    }
    await models.endpoint.create({
      data: { id, slug, ...sealSettings(runtime.vault, id, settings), createdAtMs: Date.now() },
    })
    for (const each of secrets) await storeSecret(models, runtime.vault, id, each)
  })
  runtime.bus.publish('endpoints')
  return getEndpoint(runtime, id)
}
