import type { DeliveryView } from '@/lib/contract/delivery'
import { decodeBody } from '@/lib/wire/bodies/decode-body'
import { detectCompression } from '@/lib/wire/bodies/detect-compression'
import { parseHeaderValue } from '@/lib/wire/bodies/parse-header-value'
import { runInSlices } from '@/lib/wire/bodies/run-in-slices'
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

/** The body as text: what is inside, if it is encrypted or compressed. Null if text would change it. */
export async function loadBodyText(delivery: BodySource): Promise<{ text: string | null; layer?: string }> {
  const { sent, opened } = await loadBody(delivery)
  const { bytes, contentType } = opened ?? sent
  const charset = parseHeaderValue(contentType).parameters.get('charset')
  const { text, problem } = await runInSlices(decodeBody(bytes, charset))
  return { text: problem ? null : text, layer: opened?.name }
}
