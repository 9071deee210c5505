import { takesEventType } from '@/lib/contract/event-types'
import type { ForwardSettings } from '@/lib/contract/forward'
import type { Endpoint } from '@/lib/endpoints/endpoint'
import type { DeliveryRow } from './rows'
import type { SummaryRow } from './summary'

/** Why these settings pass a delivery over, or null if they take it. */
export function whyPassedOver(
  { include = [], eventTypes = [] }: ForwardSettings,
  row: DeliveryRow,
): string | null {
  const { verdict, origin } = row
  if (verdict === 'handshake') return 'A handshake is never forwarded.'
  // The app sees Hookproof's address, so it could not apply the allowlist itself.
  if (verdict === 'forbidden_ip') return 'A delivery from outside the allowlist is never forwarded.'
  if (origin === 'import') return 'An imported delivery is never forwarded.'
  if (origin === 'sample' && !include.includes('sample')) return 'This endpoint does not forward samples.'
  if (row.isTest && !include.includes('test')) return 'This endpoint does not forward test events.'
  const extra = verdict === 'unchecked' ? verdict : 'failed'
  if (verdict !== 'valid' && !include.includes(extra))
    return `This endpoint does not forward ${extra} deliveries.`
  if (!takesEventType(eventTypes, row.eventType)) return 'This endpoint does not forward this event type.'
  return null
}

/** Whether a delivery gets a job, unless it is a duplicate. A loop gets one too, which records why it stopped. */
export function wantsForward({ settings: { forward } }: Endpoint, row: DeliveryRow): boolean {
  return forward !== null && whyPassedOver(forward, row) === null
}

/** A valid event that today's settings would forward, but that arrived before them or turned valid later. */
export function lacksJob(endpoint: Endpoint, row: SummaryRow): boolean {
  const isValidOriginal = row.verdict === 'valid' && row.duplicateOf === null
  return isValidOriginal && row.forwarding === null && wantsForward(endpoint, row)
}
