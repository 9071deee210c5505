import { Problem } from '@/lib/problem'
import { makeRoomFor } from '@/lib/runtime/process/collect-garbage'
import type { Runtime } from '@/lib/runtime/runtime'
import { decompress } from '@/lib/wire/bodies/decompress'
import { detectCompression } from '@/lib/wire/bodies/detect-compression'
import { inTurnIfLarge } from './store/large-bodies'
import { withDelivery } from './store/load-delivery'

/** Inflated on demand, and never to more than the server would have taken uncompressed. */
export async function readDecompressed(runtime: Runtime, id: string): Promise<Buffer> {
  const { headers, body } = await withDelivery(runtime, id, ({ request }) => request)
  const codings = detectCompression(headers, body)
  if (codings.length === 0) throw new Problem(409, 'not_compressed', 'This body is not compressed.')
  const { maxBodyBytes } = runtime.config
  // However small the body is, the result can be large.
  const result = await inTurnIfLarge(runtime, 'reading', maxBodyBytes, async () => {
    const inflated = await decompress(body, codings, maxBodyBytes)
    makeRoomFor('bytes' in inflated ? inflated.bytes.length : maxBodyBytes)
    return inflated
  })
  if ('problem' in result) throw new Problem(422, result.code, result.problem)
  return result.bytes
}
