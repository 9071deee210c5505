import { route } from '@/lib/api/route'
import { serverSettings } from '@/lib/contract/session'
import { savePublicUrl } from '@/lib/runtime/public-url'

export const PATCH = route(
  {
    role: 'admin',
    summary: 'Set or remove the public URL of this server',
    body: serverSettings,
    audit: ({ body }) => ({ action: 'settings.changed', detail: body }),
  },
  ({ runtime, body }) => savePublicUrl(runtime, body.publicUrl),
)
