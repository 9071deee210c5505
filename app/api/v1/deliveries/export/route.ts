import { route } from '@/lib/api/route'
import { exportInput, exportQuery } from '@/lib/contract/transfer'
import { exportDeliveries, MEDIA_TYPES } from '@/lib/deliveries/transfer/export/export-deliveries'

const action = 'deliveries.exported'

export const GET = route(
  {
    role: 'viewer',
    summary: 'Export the deliveries that match a filter as NDJSON, HAR or CSV',
    query: exportQuery,
    produces: Object.values(MEDIA_TYPES),
    audit: ({ query: { format, ...filter } }) => ({ action, detail: { format, filter } }),
  },
  ({ runtime, actor, query: { format, ...filter } }) =>
    exportDeliveries(runtime, actor.role, { format, filter }),
)

export const POST = route(
  {
    role: 'viewer',
    summary: 'Export a selection of deliveries, or a filter, as NDJSON, HAR or CSV',
    body: exportInput,
    produces: Object.values(MEDIA_TYPES),
    audit: ({ body: { ids, ...rest } }) => ({
      action,
      detail: { ...rest, ids: ids?.slice(0, 100), selected: ids?.length },
    }),
  },
  ({ runtime, actor, body }) => exportDeliveries(runtime, actor.role, body),
)
