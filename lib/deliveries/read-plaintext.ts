import { Problem } from '@/lib/problem'
import type { Runtime } from '@/lib/runtime/runtime'
import { openBody } from '@/lib/signatures/judge/open-body'
import { loadDelivery } from './store/load-delivery'

/** Decrypted on demand, so that the deliveries table holds only what arrived. */
export async function readPlaintext(runtime: Runtime, id: string): Promise<Buffer> {
  const { setup, request } = await loadDelivery(runtime, id)
  const plaintext = await openBody(setup, request)
  if (!plaintext) throw new Problem(409, 'cannot_decrypt', 'No private key of this endpoint opens this body.')
  return plaintext
}
