import { newId } from '@/lib/ids'
import { invalid } from '@/lib/problem'
import type { Models } from '@/lib/runtime/db/database'
import type { Vault } from '@/lib/runtime/vault/vault'
import { checkSecret } from '@/lib/signatures/judge/check-secret'
import { OPTION_KINDS, type Provider } from '@/lib/signatures/providers/provider'
import type { Secret } from './endpoint'

export const DEFAULT_GRACE_SECONDS = 86_400

export type NewSecret = Pick<Secret, 'kind' | 'value'>

/** `path` is the field that a refusal names. */
export function usableSecret(
  provider: Provider,
  kind: Secret['kind'],
  value: unknown,
  path: string,
): NewSecret {
  if (typeof value !== 'string' || value.length > 32_768)
    throw invalid({ path, message: 'Give it as text, of 32 KiB at most' })
  const { error } = checkSecret(provider, kind, value)
  if (error) throw invalid({ path, message: error })
  return { kind, value }
}

/** The options that are secrets, and so are kept with them. */
export function secretsInOptions(provider: Provider, options: Record<string, unknown> = {}): NewSecret[] {
  return OPTION_KINDS.filter((kind) => options[kind] != null && options[kind] !== '').map((kind) =>
    usableSecret(provider, kind, options[kind], `options.${kind}`),
  )
}

/** Makes this the newest secret of its kind, and gives its id. A value that the endpoint already has keeps its row. */
export async function putSecret(
  models: Models,
  vault: Vault,
  endpointId: string,
  { kind, value }: NewSecret,
  expiresAtMs: number | null,
): Promise<string> {
  const rows = await models.secret.findMany({
    where: { endpointId, kind },
    orderBy: [{ createdAtMs: 'desc' }, { id: 'desc' }],
  })
  const [newest] = rows
  const createdAtMs = Math.max(Date.now(), (newest?.createdAtMs ?? 0) + 1)
  const known = rows.find(({ id, sealed }) => vault.open(sealed, id) === value)
  if (!known) {
    const id = newId('sec', createdAtMs)
    const sealed = vault.seal(value, id)
    await models.secret.create({ data: { id, endpointId, kind, sealed, createdAtMs, expiresAtMs } })
    return id
  }
  const data = { expiresAtMs, revokedAtMs: null, ...(known !== newest && { createdAtMs }) }
  await models.secret.update({ where: { id: known.id }, data })
  return known.id
}

/** Adds a secret, and starts the grace period of the others of its kind. An earlier end is never put off. */
export async function storeSecret(
  models: Models,
  vault: Vault,
  endpointId: string,
  secret: NewSecret,
  graceSeconds = DEFAULT_GRACE_SECONDS,
): Promise<string> {
  const id = await putSecret(models, vault, endpointId, secret, null)
  const expiresAtMs = Date.now() + graceSeconds * 1000
  await models.secret.updateMany({
    where: {
      endpointId,
      kind: secret.kind,
      id: { not: id },
      OR: [{ expiresAtMs: null }, { expiresAtMs: { gt: expiresAtMs } }],
    },
    data: { expiresAtMs },
  })
  return id
}
