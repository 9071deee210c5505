import { route } from '@/lib/api/route'
import { fixInput, fixView } from '@/lib/contract/diagnosis'
import { applyFix } from '@/lib/deliveries/debug/apply-fix'

export const POST = route(
  {
    role: 'admin',
    summary: 'Apply a finding’s fix to the endpoint, and verify the delivery again',
    body: fixInput,
    response: fixView,
    audit: ({ body: { code, dryRun } }) => (dryRun ? null : { action: 'delivery.fixed', detail: { code } }),
  },
  ({ runtime, params, body }) => applyFix(runtime, params.id, body),
)
