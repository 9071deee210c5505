import { invalid } from '@/lib/problem'
import type { Vault } from '@/lib/runtime/vault/vault'
import type { Outgoing } from '../replays/build-outgoing'

const contextOf = (deliveryId: string): string => `handover ${deliveryId}`

/** What was handed over, sealed, so that the record of an attempt shows it without the server keeping state. */
export function sealReceipt(vault: Vault, deliveryId: string, outgoing: Outgoing): string {
  const request = { ...outgoing.request, body: undefined }
  return vault.seal(JSON.stringify({ ...outgoing, request }), contextOf(deliveryId))
}

/** The request comes back without its body, which no attempt keeps. */
export function openReceipt(vault: Vault, deliveryId: string, receipt: string): Outgoing {
  try {
    const outgoing = JSON.parse(vault.open(receipt, contextOf(deliveryId))) as Outgoing
    return { ...outgoing, request: { ...outgoing.request, body: Buffer.alloc(0) } }
  } catch {
    throw invalid({ path: 'receipt', message: 'This is not the receipt of a handover of this delivery' })
  }
}
