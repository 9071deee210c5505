import { isDeepStrictEqual } from 'node:util'
import type { EndpointPatch } from '@/lib/contract/endpoint'
import { newId } from '@/lib/ids'
import { Problem } from '@/lib/problem'
import type { Models, RowOf } from '@/lib/runtime/db/database'
import type { Runtime } from '@/lib/runtime/runtime'
import { DAY_MS } from '@/lib/time'
import { changeEndpoint } from './change-endpoint'
import type { Endpoint } from './endpoint'
import { getEndpoint } from './find-endpoint'
import { storedSettings } from './settle-settings'
import { storeSettings } from './update-endpoint'

const UNDO_MS = DAY_MS

type SecretState = Pick<RowOf<'Secret'>, 'id' | 'createdAtMs' | 'expiresAtMs' | 'revokedAtMs'>

/** All that a fix or a rotation can change. It holds no secret's value. */
interface Snapshot {
  settings: EndpointPatch
  secrets: SecretState[]
}

interface Undo {
  id: string
  label: string
  atMs: number
  before: Snapshot
  after: Snapshot
}

async function takeSnapshot(models: Models, endpointId: string): Promise<Snapshot> {
  const row = await models.endpoint.findUniqueOrThrow({ where: { id: endpointId } })
  const { provider, options, toleranceSeconds, allowedIps, publicUrl } = storedSettings(row.settings)
  const secrets = await models.secret.findMany({
    where: { endpointId, kind: { notIn: ['testKey', 'testPrivateKey'] } },
    select: { id: true, createdAtMs: true, expiresAtMs: true, revokedAtMs: true },
    orderBy: { id: 'asc' },
  })
  return { settings: { provider, options, toleranceSeconds, allowedIps, publicUrl }, secrets }
}

/** Runs inside `changeEndpoint`, and notes how to take `change` back. Gives the undo's id, or null if nothing changed. */
export async function undoably(
  models: Models,
  endpointId: string,
  label: string,
  change: () => Promise<unknown>,
): Promise<string | null> {
  const before = await takeSnapshot(models, endpointId)
  await change()
  const after = await takeSnapshot(models, endpointId)
  if (isDeepStrictEqual(before, after)) return null
  const undo: Undo = { id: newId('undo'), label, atMs: Date.now(), before, after }
  await models.endpoint.update({ where: { id: endpointId }, data: { undo: JSON.stringify(undo) } })
  return undo.id
}

/** The stored undo, unless it is too old. */
export function pendingUndo(json: string | null): Undo | null {
  const undo = json === null ? null : (JSON.parse(json) as Undo)
  return undo && undo.atMs > Date.now() - UNDO_MS ? undo : null
}

async function restoreSecrets(models: Models, { before, after }: Undo): Promise<void> {
  for (const { id, ...data } of before.secrets) await models.secret.update({ where: { id }, data })
  const added = after.secrets.filter(({ id }) => !before.secrets.some((secret) => secret.id === id))
  const id = { in: added.map((secret) => secret.id) }
  // One that has verified a delivery stays on record. A typo would only mislead the diagnosis.
  await models.secret.deleteMany({ where: { id, kind: 'verify', lastMatchedAtMs: null } })
  await models.secret.updateMany({ where: { id }, data: { revokedAtMs: Date.now() } })
}

/** Takes back the endpoint's last fix or rotation. Deliveries keep the verdicts that they were given meanwhile. */
export async function undoChange(runtime: Runtime, idOrSlug: string, undoId: string): Promise<Endpoint> {
  const endpoint = await getEndpoint(runtime, idOrSlug)
  const { id } = endpoint
  await changeEndpoint(runtime, id, async (models) => {
    const row = await models.endpoint.findUniqueOrThrow({ where: { id } })
    const undo = pendingUndo(row.undo)
    if (undo?.id !== undoId)
      throw new Problem(
        409,
        'cannot_undo',
        'Only the last fix or rotation can be undone, once, within a day.',
      )
    // Otherwise an undo could bring back a secret that someone has since revoked.
    if (!isDeepStrictEqual(await takeSnapshot(models, id), undo.after))
      throw new Problem(
        409,
        'cannot_undo',
        'The endpoint’s secrets or signature settings have changed since.',
      )
    await storeSettings(runtime, models, endpoint, undo.before.settings)
    await restoreSecrets(models, undo)
    await models.endpoint.update({ where: { id }, data: { undo: null } })
  })
  return getEndpoint(runtime, id)
}
