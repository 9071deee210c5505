import { Problem } from '@/lib/problem'
import type { Runtime } from '@/lib/runtime/runtime'
import { openBody } from '@/lib/signatures/judge/open-body'
import { withDelivery } from './store/load-delivery'

/** Decrypted on demand, so that the deliveries table holds only what arrived. */
export async function readPlaintext(runtime: Runtime, id: string): Promise<Buffer> {
  const plaintext = await withDelivery(runtime, id, ({ setup, request }) => openBody(setup, request))
  if (!plaintext) throw new Problem(409, 'cannot_decrypt', 'No private key of this endpoint opens this body.')
  return plaintext
}
