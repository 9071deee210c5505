import { clip } from '../providers/clip'
import { toMajorUnits } from '../providers/minor-units'
import type { PaymentFields } from '../providers/payment'
import type { Provider } from '../providers/provider'
import type { Fields } from '../scheme/fields'
import { renderFirst, renderText } from '../scheme/message'
import { parseTimestamp } from '../scheme/timestamp'

const GLANCE_FIELDS = ['amount', 'currency', 'status', 'reference'] as const
const END_OF_YEAR_9999_MS = 253_402_300_799_999

/** As sent, apart from `majorAmount`: the amount in whole units, where the provider sends minor ones. */
export type Glance = Partial<Record<(typeof GLANCE_FIELDS)[number] | 'majorAmount', string>>

export interface EventFacts {
  eventId: string | null
  eventType: string | null
  isTest: boolean
  glance: Glance | null
  /** The payment or other object that the event is about. */
  objectId: string | null
  /** The provider's own order of events, in milliseconds. */
  orderKey: number | null
}

function readShort(templates: string[] | undefined, fields: Fields): string | null {
  const text = renderFirst(templates, fields)
  return text && clip(text)
}

function readEventType({ eventType, eventTypeShape }: Provider, fields: Fields): string | null {
  const shaped =
    eventTypeShape && eventType.find((template) => eventTypeShape.test(renderText(template, fields) ?? ''))
  return readShort(shaped ? [shaped] : eventType, fields)
}

function readGlance({ amountDecimals }: Provider, payment: PaymentFields, fields: Fields): Glance | null {
  let glance: Glance | null = null
  for (const name of GLANCE_FIELDS) {
    const value = readShort(payment[name], fields)
    if (value) (glance ??= {})[name] = value
  }
  if (!glance?.amount || !amountDecimals) return glance
  const decimals = amountDecimals(glance.currency?.toUpperCase() ?? '')
  const majorAmount = decimals === null ? null : toMajorUnits(glance.amount, decimals)
  if (majorAmount !== null) glance.majorAmount = majorAmount
  return glance
}

/** Null for a time that no database or date format can hold. */
export function storableTime(ms: number | null | undefined): number | null {
  return ms != null && ms >= 0 && ms <= END_OF_YEAR_9999_MS ? ms : null
}

export function paymentFieldsOf(
  provider: Provider,
  fields: Fields,
  eventType = readEventType(provider, fields),
): PaymentFields {
  return typeof provider.payment === 'function' ? provider.payment(eventType ?? '', fields) : provider.payment
}

export function readEvent(provider: Provider, fields: Fields): EventFacts {
  const eventType = readEventType(provider, fields)
  const payment = paymentFieldsOf(provider, fields, eventType)
  const order = renderFirst(payment.orderedBy, fields)
  return {
    eventId: readShort(provider.eventId, fields),
    eventType,
    isTest: provider.isTest?.(fields) ?? false,
    glance: readGlance(provider, payment, fields),
    objectId: readShort(payment.objectId, fields),
    orderKey: order ? storableTime(parseTimestamp(order, 'auto') ?? parseTimestamp(order, 'iso')) : null,
  }
}
