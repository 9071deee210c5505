import { route } from '@/lib/api/route'
import { handlerCodeInput, handlerCodeView } from '@/lib/contract/handler-code'
import { handlerCodeFor } from '@/lib/endpoints/handler-code-for'

export const POST = route(
  {
    role: 'viewer',
    summary: 'Write handler code for a provider or a custom scheme',
    body: handlerCodeInput,
    response: handlerCodeView,
  },
  ({ body }) => handlerCodeFor(body),
)
