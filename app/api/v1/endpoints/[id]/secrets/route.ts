import { route } from '@/lib/api/route'
import { rotationInput, rotationView } from '@/lib/contract/secret'
import { rotateSecret } from '@/lib/endpoints/rotate-secret'

export const POST = route(
  {
    role: 'admin',
    summary: 'Add a secret, and retire the older ones after a grace period',
    body: rotationInput,
    response: rotationView,
    status: 201,
    audit: ({ body: { kind, graceSeconds } }, { id }) => ({
      action: 'secret.rotated',
      detail: { secretId: id, kind, graceSeconds },
    }),
  },
  ({ runtime, params, body }) => rotateSecret(runtime, params.id, body),
)
