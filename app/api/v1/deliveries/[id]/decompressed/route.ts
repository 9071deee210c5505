import { attachment } from '@/lib/api/attachment'
import { route } from '@/lib/api/route'
import { readDecompressed } from '@/lib/deliveries/read-decompressed'

export const GET = route(
  {
    role: 'viewer',
    summary: 'Download a compressed body, decompressed',
    produces: ['application/octet-stream'],
  },
  async ({ runtime, params }) =>
    attachment(await readDecompressed(runtime, params.id), `${params.id}.decompressed.bin`),
)
