import type { SecretPatch, SecretView } from '@/lib/contract/secret'
import { notFound, Problem } from '@/lib/problem'
import type { Runtime } from '@/lib/runtime/runtime'
import { changeEndpoint } from './change-endpoint'
import { describeStoredSecret } from './describe-endpoint'
import { getEndpoint } from './find-endpoint'

export async function updateSecret(
  runtime: Runtime,
  idOrSlug: string,
  id: string,
  { expiresAt, label }: SecretPatch,
): Promise<SecretView> {
  const { id: endpointId } = await getEndpoint(runtime, idOrSlug)
  await changeEndpoint(runtime, endpointId, async ({ secret }) => {
    const row = await secret.findFirst({ where: { id, endpointId } })
    if (!row) throw notFound('secret')
    if (expiresAt !== undefined && row.revokedAtMs !== null)
      throw new Problem(409, 'secret_revoked', 'This secret is revoked. To use it again, enter its value.')
    const expiresAtMs = typeof expiresAt === 'string' ? Date.parse(expiresAt) : expiresAt
    await secret.update({ where: { id }, data: { expiresAtMs, label } })
  })
  return (await describeStoredSecret(runtime, endpointId, id)).view
}
