import { hash } from 'node:crypto'
import { isDeepStrictEqual } from 'node:util'
import { recordAudit } from '@/lib/api/auth/record-audit'
import type { EndpointSettings } from '@/lib/contract/endpoint'
import type { Runtime } from '@/lib/runtime/runtime'
import { createEndpoint } from '../create-endpoint'
import { type Endpoint, isUsable } from '../endpoint'
import { findEndpoint, getEndpoint } from '../find-endpoint'
import { rotateSecret } from '../rotate-secret'
import { DEFAULT_GRACE_SECONDS, type NewSecret } from '../store-secret'
import { updateEndpoint } from '../update-endpoint'
import type { Declared } from './read-declared'

const FILE = { id: 'config', name: 'Config file' }

/** By kind, a hash of the value that the file last applied. */
type Applied = Partial<Record<NewSecret['kind'], string>>

const isMap = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

/** Paths such as `forward.paused`. Values are never logged, since they can hold a credential. */
function changedFields(before: unknown, after: unknown, path: string[] = []): string[] {
  if (isDeepStrictEqual(before, after)) return []
  if (!isMap(before) || !isMap(after)) return [path.join('.')]
  return Object.keys({ ...before, ...after }).flatMap((name) =>
    changedFields(before[name], after[name], [...path, name]),
  )
}

async function create(runtime: Runtime, { slug, settings }: Declared): Promise<Endpoint> {
  try {
    const endpoint = await createEndpoint(runtime, { ...settings, slug })
    runtime.log.info({ slug }, 'the config file created this endpoint')
    await recordAudit(runtime, FILE, { action: 'endpoint.created', subject: endpoint.id })
    return endpoint
  } catch (error) {
    // Another replica that starts with the same file may have been first.
    if (await findEndpoint(runtime, { slug })) return getEndpoint(runtime, slug)
    throw error
  }
}

async function overwrite(runtime: Runtime, before: Endpoint, settings: EndpointSettings): Promise<Endpoint> {
  const { id, slug } = before
  const fields = changedFields(before.settings, JSON.parse(JSON.stringify(settings)))
  if (fields.length === 0) return before
  const endpoint = await updateEndpoint(runtime, id, settings)
  runtime.log.warn({ slug, fields }, 'the config file overwrote these settings')
  if (before.settings.forward && !settings.forward)
    runtime.log.warn({ slug }, 'the config file switched forwarding off, which stops any waiting job')
  await recordAudit(runtime, FILE, { action: 'endpoint.changed', subject: id, detail: { fields } })
  return endpoint
}

/** `applied` is undefined for an endpoint that the file takes over, and for one from format 1. */
async function applySecret(
  runtime: Runtime,
  { id, slug, secrets }: Endpoint,
  { kind, value }: NewSecret,
  applied: string | undefined,
): Promise<void> {
  const warn = (message: string): void => runtime.log.warn({ slug, kind }, message)
  const known = secrets.find((secret) => secret.kind === kind && secret.value === value)
  const isActive = known !== undefined && isUsable(known, Date.now())
  if (isActive && known.expiresAtMs === null) return
  // Someone ended it on purpose, perhaps after a leak. A restart must not bring it back.
  if (known && !isActive) return warn('the secret in the environment is revoked or expired, and stays so')
  const isUnchanged = applied === undefined ? known !== undefined : applied === hash('sha256', value)
  if (isUnchanged) return warn('the secret in the environment has been replaced here, so update its variable')

  const input = { kind: kind as 'verify', secret: value, graceSeconds: DEFAULT_GRACE_SECONDS }
  const { id: secretId, warnings } = await rotateSecret(runtime, id, input)
  if (secrets.some((secret) => secret.kind === kind))
    warn('the environment has a new secret, so the earlier ones end within 24 hours')
  warnings.forEach(warn)
  await recordAudit(runtime, FILE, { action: 'secret.rotated', subject: id, detail: { secretId, kind } })
}

async function applySecrets(runtime: Runtime, endpoint: Endpoint, secrets: NewSecret[]): Promise<void> {
  const { db, vault } = runtime
  const { id } = endpoint
  const row = await db.read.endpoint.findUnique({ where: { id }, select: { sealedDeclared: true } })
  const before = row?.sealedDeclared ? (JSON.parse(vault.open(row.sealedDeclared, id)) as Applied) : {}
  const after = { ...before }
  for (const secret of secrets) {
    await applySecret(runtime, endpoint, secret, before[secret.kind])
    after[secret.kind] = hash('sha256', secret.value)
  }
  if (isDeepStrictEqual(before, after)) return
  const sealedDeclared = vault.seal(JSON.stringify(after), id)
  await db.write((models) => models.endpoint.updateMany({ where: { id }, data: { sealedDeclared } }))
}

/** Makes the declared endpoints match the file, and leaves all others alone. What already matches is not written. */
export async function applyDeclared(runtime: Runtime, declared: Declared[]): Promise<void> {
  for (const each of declared) {
    const existing = await findEndpoint(runtime, { slug: each.slug })
    const endpoint = existing
      ? await overwrite(runtime, existing, each.settings)
      : await create(runtime, each)
    await applySecrets(runtime, endpoint, each.secrets)
  }
}
