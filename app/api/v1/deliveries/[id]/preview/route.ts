import { route } from '@/lib/api/route'
import { previewInput, previewView } from '@/lib/contract/preview'
import { previewVerdict } from '@/lib/deliveries/debug/preview-verdict'

// For admins, since the answer holds the expected signature.
export const POST = route(
  {
    role: 'admin',
    summary: 'Judge a delivery by settings that are not saved',
    body: previewInput,
    response: previewView,
  },
  ({ runtime, params, body }) => previewVerdict(runtime, params.id, body),
)
