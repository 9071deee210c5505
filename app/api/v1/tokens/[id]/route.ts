import { revokeToken } from '@/lib/api/auth/tokens'
import { route } from '@/lib/api/route'

export const DELETE = route(
  { role: 'admin', summary: 'Revoke a token, and end its sign-ins and streams', audit: 'token.revoked' },
  ({ runtime, params }) => revokeToken(runtime, params.id),
)
