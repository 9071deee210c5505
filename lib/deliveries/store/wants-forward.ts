import type { ForwardSettings } from '@/lib/contract/forward'
import type { Endpoint } from '@/lib/endpoints/endpoint'
import type { DeliveryRow } from './rows'

/** `*` stands for any text. No regular expression, since the sender chooses the event type. */
function matches(pattern: string, eventType: string): boolean {
  const [first = '', ...rest] = pattern.split('*')
  const last = rest.pop()
  if (last === undefined) return eventType === first
  let at = first.length
  for (const part of rest) {
    const found = eventType.indexOf(part, at)
    if (found < 0) return false
    at = found + part.length
  }
  return eventType.startsWith(first) && eventType.slice(at).endsWith(last)
}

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
  const eventType = row.eventType?.toLowerCase() ?? ''
  if (eventTypes.length > 0 && !eventTypes.some((pattern) => matches(pattern.toLowerCase(), eventType)))
    return 'This endpoint does not forward this event type.'
  return null
}

/** Whether a delivery gets a job, unless it is a duplicate. A loop gets one too, which records why it stopped. */
export function wantsForward({ settings: { forward } }: Endpoint, row: DeliveryRow): boolean {
  return forward !== null && whyPassedOver(forward, row) === null
}
