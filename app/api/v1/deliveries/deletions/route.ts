import { route } from '@/lib/api/route'
import { deletionInput, deletionView } from '@/lib/contract/search'
import { deleteDeliveries } from '@/lib/deliveries/delete-deliveries'

export const POST = route(
  {
    role: 'admin',
    summary: 'Delete a selection of deliveries, or all that match a filter',
    body: deletionInput,
    response: deletionView,
    audit: ({ body: { ids, ...scope } }, result) => ({
      action: 'deliveries.deleted',
      detail: { ...scope, ids: ids?.slice(0, 100), ...result },
    }),
  },
  ({ runtime, body }) => deleteDeliveries(runtime, body),
)
