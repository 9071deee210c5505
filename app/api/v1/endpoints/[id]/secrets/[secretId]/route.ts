import { route } from '@/lib/api/route'
import { secretPatch, secretView } from '@/lib/contract/secret'
import { revokeSecret } from '@/lib/endpoints/revoke-secret'
import { updateSecret } from '@/lib/endpoints/update-secret'

export const PATCH = route(
  {
    role: 'admin',
    summary: 'Keep a secret, move its end or label it',
    body: secretPatch,
    response: secretView,
    audit: ({ body }, { id }) => ({ action: 'secret.changed', detail: { secretId: id, ...body } }),
  },
  ({ runtime, params, body }) => updateSecret(runtime, params.id, params.secretId ?? '', body),
)

export const DELETE = route(
  {
    role: 'admin',
    summary: 'Revoke a secret at once',
    audit: ({ params }) => ({ action: 'secret.revoked', detail: { secretId: params.secretId } }),
  },
  ({ runtime, params }) => revokeSecret(runtime, params.id, params.secretId ?? ''),
)
