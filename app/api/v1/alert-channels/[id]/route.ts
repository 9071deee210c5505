import { route } from '@/lib/api/route'
import { deleteChannel } from '@/lib/sending/alerts/channels'

export const DELETE = route(
  { role: 'admin', summary: 'Delete an alert channel', audit: 'channel.deleted' },
  ({ runtime, params }) => deleteChannel(runtime, params.id),
)
