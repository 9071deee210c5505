import { notFound } from '@/lib/problem'
import type { Runtime } from '@/lib/runtime/runtime'
import { changeEndpoint } from './change-endpoint'
import { getEndpoint } from './find-endpoint'

const TEST_KINDS = ['testKey', 'testPrivateKey']

/** The secret is kept, for diagnosis and to open old bodies. It verifies nothing from now on. */
export async function revokeSecret(runtime: Runtime, idOrSlug: string, secretId: string): Promise<void> {
  const { id: endpointId, secrets } = await getEndpoint(runtime, idOrSlug)
  const secret = secrets.find(({ id }) => id === secretId)
  if (!secret) throw notFound('secret')
  // Half of a test key pair is of no use.
  const which = TEST_KINDS.includes(secret.kind) ? { kind: { in: TEST_KINDS } } : { id: secretId }
  await changeEndpoint(runtime, endpointId, (models) =>
    models.secret.updateMany({
      where: { endpointId, revokedAtMs: null, ...which },
      data: { revokedAtMs: Date.now() },
    }),
  )
}
