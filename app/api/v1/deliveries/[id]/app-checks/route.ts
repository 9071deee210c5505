import { route } from '@/lib/api/route'
import { appCheckInput, appCheckResult } from '@/lib/contract/app-check'
import { recordAppCheck } from '@/lib/sending/to-cli/record-app-check'

export const POST = route(
  {
    role: 'operator',
    summary: 'Record what `hookproof run` saw the app hash for an attempt',
    body: appCheckInput,
    response: appCheckResult,
  },
  ({ runtime, params, body }) => recordAppCheck(runtime, params.id, body),
)
