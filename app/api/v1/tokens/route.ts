import { createToken, listTokens } from '@/lib/api/auth/tokens'
import { route } from '@/lib/api/route'
import { newTokenView, tokenInput, tokenView } from '@/lib/contract/access'
import { pageOf } from '@/lib/contract/fields'

export const GET = route(
  { role: 'admin', summary: 'List the tokens', response: pageOf(tokenView) },
  ({ runtime }) => listTokens(runtime),
)

export const POST = route(
  {
    role: 'admin',
    summary: 'Create a token, which is shown once',
    body: tokenInput,
    response: newTokenView,
    status: 201,
    audit: ({ body }, { id }) => ({ action: 'token.created', subject: id, detail: body }),
  },
  ({ runtime, body }) => createToken(runtime, body),
)
