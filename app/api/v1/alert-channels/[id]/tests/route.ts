import { route } from '@/lib/api/route'
import { sendResult } from '@/lib/contract/alert'
import { testChannel } from '@/lib/sending/alerts/send-alert'

export const POST = route(
  {
    role: 'admin',
    summary: 'Send a test message to an alert channel',
    response: sendResult,
    audit: 'channel.tested',
  },
  ({ runtime, params }) => testChannel(runtime, params.id),
)
