import { route } from '@/lib/api/route'
import { answerInput } from '@/lib/contract/listening'
import { attemptView } from '@/lib/contract/replay'
import { recordAnswer } from '@/lib/sending/to-cli/record-answer'

export const POST = route(
  {
    role: 'operator',
    summary: 'Record the app’s answer to a delivery that was handed over',
    body: answerInput,
    response: attemptView,
    status: 201,
  },
  ({ runtime, actor, params, body }) => recordAnswer(runtime, actor, params.id, body),
)
