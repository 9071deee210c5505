import { route } from '@/lib/api/route'
import { trialInput, trialView } from '@/lib/contract/trial'
import { runTrial } from '@/lib/deliveries/debug/run-trial'

export const POST = route(
  {
    role: 'admin',
    summary: 'Count what a secret or settings would fix and break, without saving them',
    body: trialInput,
    response: trialView,
  },
  ({ runtime, params, body }) => runTrial(runtime, params.id, body),
)
