import { Problem } from '@/lib/problem'
import type { Runtime } from '@/lib/runtime/runtime'
import { decompress } from '@/lib/wire/bodies/decompress'
import { detectCompression } from '@/lib/wire/bodies/detect-compression'
import { loadDelivery } from './store/load-delivery'

/** Inflated on demand, and never to more than the server would have taken uncompressed. */
export async function readDecompressed(runtime: Runtime, id: string): Promise<Buffer> {
  const { headers, body } = (await loadDelivery(runtime, id)).request
  const codings = detectCompression(headers, body)
  if (codings.length === 0) throw new Problem(409, 'not_compressed', 'This body is not compressed.')
  const result = await decompress(body, codings, runtime.config.maxBodyBytes)
  if ('problem' in result) throw new Problem(422, result.code, result.problem)
  return result.bytes
}
