import { route } from '@/lib/api/route'
import { channelInput, channelView, createdChannelView } from '@/lib/contract/alert'
import { pageOf } from '@/lib/contract/fields'
import { createChannel, listChannels } from '@/lib/sending/alerts/channels'

export const GET = route(
  { role: 'admin', summary: 'List the alert channels', response: pageOf(channelView) },
  ({ runtime }) => listChannels(runtime),
)

export const POST = route(
  {
    role: 'admin',
    summary: 'Add an alert channel',
    body: channelInput,
    response: createdChannelView,
    status: 201,
    audit: (_, { id, name, type }) => ({ action: 'channel.created', subject: id, detail: { name, type } }),
  },
  ({ runtime, body }) => createChannel(runtime, body),
)
