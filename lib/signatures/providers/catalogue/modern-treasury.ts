import { isoDecimals } from '../minor-units'
import { defineProvider } from '../provider'

export const modernTreasury = defineProvider({
  id: 'modern-treasury',
  name: 'Modern Treasury',
  region: 'North America',
  countries: ['United States'],
  docsUrl: 'https://docs.moderntreasury.com/reference/webhooks',
  evidence: { level: 'vector', note: 'The event type’s fields are unconfirmed.' },
  scheme: {
    algorithm: 'hmac-sha256',
    signature: { header: 'X-Signature', encoding: 'hex' },
    message: '{body}',
  },
  secret: {
    label: 'Webhook key',
    hint: 'On the page of the webhook endpoint. It is not the API key.',
    issuer: 'provider',
  },
  setup: ['Under Developers, Webhooks, create an endpoint with this URL.', 'Paste its webhook key here.'],
  urlRule: 'https',
  eventId: ['{header:X-Webhook-ID}'],
  eventType: ['{json:data.object}.{json:event}', '{header:X-Topic}.{json:event}', '{json:event}'],
  payment: {
    amount: ['{json:data.amount}'],
    currency: ['{json:data.currency}'],
    status: ['{json:data.status}'],
    reference: ['{json:data.external_id}'],
    objectId: ['{json:data.id}'],
    orderedBy: ['{json:data.updated_at}'],
  },
  amountDecimals: isoDecimals(),
  acknowledge: { status: '2xx', withinSeconds: 5 },
  marks: { '{header:X-Topic}': /./, '{header:X-Webhook-ID}': /./ },
  sample: {
    events: ['payment_order.completed', 'payment_order.returned'],
    build: ({ event, uuid, newUuid, iso }) => {
      const [object = '', status] = event.split('.')
      return {
        headers: { 'X-Webhook-ID': uuid, 'X-Topic': object },
        body: {
          event: status,
          data: {
            id: newUuid(),
            object,
            type: 'ach',
            amount: 125_000,
            currency: 'USD',
            status,
            updated_at: iso,
          },
        },
      }
    },
  },
})
