import { route } from '@/lib/api/route'
import { diagnosisQuery, diagnosisView } from '@/lib/contract/diagnosis'
import { diagnoseDelivery } from '@/lib/deliveries/debug/diagnose-delivery'

export const GET = route(
  {
    role: 'viewer',
    summary: 'Explain why a delivery failed, or what your own code hashed',
    query: diagnosisQuery,
    response: diagnosisView,
  },
  ({ runtime, params, query }) => diagnoseDelivery(runtime, params.id, query.appSignature),
)
