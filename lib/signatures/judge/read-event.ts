import { clip } from '../providers/clip'
import type { Provider } from '../providers/provider'
import type { Fields } from '../scheme/fields'
import { renderText } from '../scheme/message'
import { parseTimestamp } from '../scheme/timestamp'

const GLANCE_FIELDS = ['amount', 'currency', 'status', 'reference'] as const
const END_OF_YEAR_9999_MS = 253_402_300_799_999

/** Exactly as sent: an amount is neither rounded nor converted from minor units. */
export type Glance = Partial<Record<(typeof GLANCE_FIELDS)[number], string>>

export interface EventFacts {
  eventId: string | null
  eventType: string | null
  /** A valid delivery is a duplicate if an earlier one made any of these claims. */
  claims: string[]
  isTest: boolean
  glance: Glance | null
  /** The payment or other object that the event is about. */
  objectId: string | null
  /** The provider's own order of events, in milliseconds. */
  orderKey: number | null
}

function firstText(templates: string[] | undefined, fields: Fields): string | null {
  for (const template of templates ?? []) {
    const text = renderText(template, fields)
    if (text !== null) return text
  }
  return null
}

/** Null for a time that no database or date format can hold. */
export function storableTime(ms: number | null | undefined): number | null {
  return ms != null && ms >= 0 && ms <= END_OF_YEAR_9999_MS ? ms : null
}

export function readEvent(provider: Provider, fields: Fields): EventFacts {
  const { payment } = provider
  const short = (templates?: string[]): string | null => {
    const text = firstText(templates, fields)
    return text && clip(text)
  }
  let glance: Glance | null = null
  for (const name of GLANCE_FIELDS) {
    const value = short(payment[name])
    if (value) (glance ??= {})[name] = value
  }
  const eventId = firstText(provider.eventId, fields)
  const claimed = provider.claims?.map((template) => renderText(template, fields)) ?? [eventId]
  const order = firstText(payment.orderedBy, fields)
  return {
    eventId: eventId && clip(eventId),
    eventType: short(provider.eventType),
    // Numbered, so that an unsigned id cannot pose as a claim of another kind.
    claims: claimed.flatMap((value, index) => (value === null ? [] : `${index}:${value}`)),
    isTest: provider.isTest?.(fields) ?? false,
    glance,
    objectId: short(payment.objectId),
    orderKey: order ? storableTime(parseTimestamp(order, 'auto') ?? parseTimestamp(order, 'iso')) : null,
  }
}
