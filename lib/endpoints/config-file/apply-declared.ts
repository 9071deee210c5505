import { isDeepStrictEqual } from 'node:util'
import { recordAudit } from '@/lib/api/auth/record-audit'
import type { Runtime } from '@/lib/runtime/runtime'
import { createEndpoint } from '../create-endpoint'
import type { Endpoint } from '../endpoint'
import { findEndpoint, getEndpoint } from '../find-endpoint'
import { rotateSecret } from '../rotate-secret'
import { DEFAULT_GRACE_SECONDS, type NewSecret } from '../store-secret'
import { updateEndpoint } from '../update-endpoint'
import type { Declared } from './read-declared'

const FILE = { id: 'config', name: 'Config file' }

async function applySettings(runtime: Runtime, { slug, settings }: Declared): Promise<Endpoint> {
  const existing = await findEndpoint(runtime, { slug })
  if (existing && isDeepStrictEqual(existing.settings, JSON.parse(JSON.stringify(settings)))) return existing
  const endpoint = existing
    ? await updateEndpoint(runtime, existing.id, settings)
    : await createEndpoint(runtime, { ...settings, slug }).catch(async (error: unknown) => {
        // Another replica that starts with the same file may have been first.
        if (await findEndpoint(runtime, { slug })) return getEndpoint(runtime, slug)
        throw error
      })
  await recordAudit(runtime, FILE, {
    action: existing ? 'endpoint.changed' : 'endpoint.created',
    subject: endpoint.id,
  })
  return endpoint
}

async function applySecret(
  runtime: Runtime,
  { id, slug, secrets }: Endpoint,
  { kind, value }: NewSecret,
): Promise<void> {
  const ofKind = secrets.filter((secret) => secret.kind === kind)
  const known = ofKind.find((secret) => secret.value === value)
  // Someone revoked it on purpose, perhaps after a leak. A restart must not bring it back.
  if (known?.revokedAtMs)
    return runtime.log.warn({ slug, kind }, 'the secret in the environment is revoked, and stays so')
  if (known && known === ofKind[0]) return
  const input = { kind: kind as 'verify', secret: value, graceSeconds: DEFAULT_GRACE_SECONDS }
  const { id: secretId, warnings } = await rotateSecret(runtime, id, input)
  for (const warning of warnings) runtime.log.warn({ slug, kind }, warning)
  await recordAudit(runtime, FILE, { action: 'secret.rotated', subject: id, detail: { secretId, kind } })
}

/** Makes the declared endpoints match the file, and leaves all others alone. What already matches is not written. */
export async function applyDeclared(runtime: Runtime, declared: Declared[]): Promise<void> {
  for (const each of declared) {
    const endpoint = await applySettings(runtime, each)
    for (const secret of each.secrets) await applySecret(runtime, endpoint, secret)
  }
}
