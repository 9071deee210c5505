import type { Provider } from '../providers/provider'
import type { Fields } from '../scheme/fields'
import { renderFirst, renderText } from '../scheme/message'

/** The texts by which an event is known. Each starts with a number, so that one kind cannot pose as another. */
export interface EventClaims {
  id: string | null
  /** Signed values, each of which makes a duplicate by itself. */
  unique: string[]
  /** What format 1 stored for the event, where that differs. These are looked up, and never stored. */
  format1: string[]
}

function adyenItem(index: number): string {
  const field = (name: string): string => `{json:notificationItems.${index}.NotificationRequestItem.${name}}`
  const id = `${field('pspReference')}:${field('eventCode')}`
  return index === 0 ? `${id}[:${field('success')}]` : `[ ${id}:${field('success')}]`
}

/** Databases hold the hashes of these texts, so they never change. */
const FORMAT_1_CLAIMS: Record<string, string[]> = {
  adyen: [`0:${[0, 1, 2, 3, 4, 5].map(adyenItem).join('')}`],
  gocardless: ['0:{json:meta.webhook_id}', '1:{body|sha256}'],
  hubspot: ['0:{body|sha256}'],
  mailgun: ['1:{json:signature.token}', '2:{form:token}'],
  sendgrid: ['0:{body|sha256}'],
  shopify: [
    '0:{header:X-Shopify-Event-Id}[ {header:X-Shopify-Topic}]',
    '1:{header:shopify-event-id}[ {header:shopify-topic}]',
    '2:{header:X-Shopify-Webhook-Id}',
    '3:{header:shopify-webhook-id}',
  ],
  twilio: ['0:{form:MessageSid}'],
}

export function readClaims(provider: Provider, fields: Fields): EventClaims {
  const render = (templates: string[] = []): string[] =>
    templates.flatMap((template) => renderText(template, fields) ?? [])
  const id = renderFirst(provider.eventId, fields)
  return {
    id: id && `0:${id}`,
    unique: render(provider.duplicates.uniqueValues).map((value) => `1:${value}`),
    format1: render(FORMAT_1_CLAIMS[provider.id]),
  }
}
