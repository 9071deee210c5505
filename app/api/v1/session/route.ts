import { describeSession, signIn, signOut } from '@/lib/api/auth/sign-in'
import { route } from '@/lib/api/route'
import { sessionView, signInInput } from '@/lib/contract/session'

export const GET = route(
  { role: 'viewer', summary: 'Say who is calling', response: sessionView },
  ({ runtime, actor }) => describeSession(runtime, actor),
)

export const POST = route(
  {
    role: 'public',
    summary: 'Exchange a token for a browser cookie',
    body: signInInput,
    response: sessionView,
  },
  ({ runtime, request, body, address }) => signIn(runtime, request, body.token, address),
)

export const DELETE = route({ role: 'viewer', summary: 'Sign this browser out' }, ({ runtime, request }) =>
  signOut(runtime, request),
)
