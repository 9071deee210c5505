import { route } from '@/lib/api/route'
import { singleExportQuery } from '@/lib/contract/transfer'
import { exportDelivery } from '@/lib/deliveries/transfer/export/export-delivery'

export const GET = route(
  {
    role: 'viewer',
    summary: 'Export a delivery as a curl command, raw HTTP or HAR',
    query: singleExportQuery,
    produces: ['text/plain', 'message/http', 'application/json'],
    audit: ({ query: { format } }) => ({ action: 'delivery.exported', detail: { format } }),
  },
  ({ runtime, actor, params, query }) => exportDelivery(runtime, actor.role, params.id, query),
)
