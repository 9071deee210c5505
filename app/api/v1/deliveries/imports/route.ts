import { route } from '@/lib/api/route'
import { importQuery, importView } from '@/lib/contract/transfer'
import { importDeliveries } from '@/lib/deliveries/transfer/import/import-deliveries'

export const POST = route(
  {
    role: 'operator',
    summary: 'Import deliveries from an NDJSON or HAR file',
    query: importQuery,
    consumes: ['application/x-ndjson', 'application/json'],
    response: importView,
    audit: ({ query }, { format, imported, skipped }) => ({
      action: 'deliveries.imported',
      subject: query.endpointId,
      detail: { format, imported, skipped },
    }),
  },
  ({ runtime, request, query }) => importDeliveries(runtime, request, query.endpointId),
)
