import { route } from '@/lib/api/route'
import { revokeSecret } from '@/lib/endpoints/revoke-secret'

export const DELETE = route(
  {
    role: 'admin',
    summary: 'Revoke a secret at once',
    audit: ({ params }) => ({ action: 'secret.revoked', detail: { secretId: params.secretId } }),
  },
  ({ runtime, params }) => revokeSecret(runtime, params.id, params.secretId ?? ''),
)
