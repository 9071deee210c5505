import type { DeliveryView } from '@/lib/contract/delivery'
import { detectCompression } from '@/lib/wire/bodies/detect-compression'
import { ApiError, apiFetch } from './client'

export interface BodyLayer {
  name: 'sent' | 'decrypted' | 'decompressed'
  bytes: Uint8Array
  contentType?: string
}

export interface DeliveryBody {
  sent: BodyLayer
  /** What is inside an encrypted or compressed body. */
  opened?: BodyLayer
  /** Why such a body could not be opened. */
  problem?: string
}

export type BodySource = Pick<DeliveryView, 'id' | 'headers' | 'isEncrypted'>

export async function loadBody(
  { id, headers, isEncrypted }: BodySource,
  signal?: AbortSignal,
): Promise<DeliveryBody> {
  const fetchBytes = async (layer: 'body' | 'plaintext' | 'decompressed') =>
    new Uint8Array(
      await (await apiFetch('GET', `/deliveries/{id}/${layer}`, { params: { id }, signal })).arrayBuffer(),
    )

  const bytes = await fetchBytes('body')
  const contentType = headers.find(([name]) => name.toLowerCase() === 'content-type')?.[1]
  if (!isEncrypted && detectCompression(headers, bytes).length === 0)
    return { sent: { name: 'sent', bytes, contentType } }

  // Content-Type describes the opened body, not the encrypted or compressed bytes.
  const sent: BodyLayer = { name: 'sent', bytes }
  try {
    return isEncrypted
      ? { sent, opened: { name: 'decrypted', bytes: await fetchBytes('plaintext') } }
      : { sent, opened: { name: 'decompressed', bytes: await fetchBytes('decompressed'), contentType } }
  } catch (error) {
    if (!(error instanceof ApiError) || error.status < 400 || error.status >= 500) throw error
    return { sent: { ...sent, contentType: isEncrypted ? undefined : contentType }, problem: error.message }
  }
}
