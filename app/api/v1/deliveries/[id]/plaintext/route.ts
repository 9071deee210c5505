import { attachment } from '@/lib/api/attachment'
import { route } from '@/lib/api/route'
import { readPlaintext } from '@/lib/deliveries/read-plaintext'

export const GET = route(
  {
    role: 'viewer',
    summary: 'Download an encrypted body, decrypted',
    produces: ['application/octet-stream'],
  },
  async ({ runtime, params }) =>
    attachment(await readPlaintext(runtime, params.id), `${params.id}.plaintext.bin`),
)
