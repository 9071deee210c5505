import { defineProvider } from '../provider'
import { retriesForHours } from '../retries'

export const airwallex = defineProvider({
  id: 'airwallex',
  name: 'Airwallex',
  region: 'Worldwide',
  docsUrl: 'https://www.airwallex.com/docs/developer-tools__listen-for-webhook-events',
  evidence: {
    level: 'docs',
    note: 'That it sets no tolerance comes from third parties. The event type’s field is unconfirmed.',
  },
  scheme: {
    algorithm: 'hmac-sha256',
    signature: { header: 'x-signature', encoding: 'hex' },
    timestamp: { header: 'x-timestamp', unit: 'ms' },
    message: '{timestamp}{body}',
  },
  secret: {
    label: 'Secret key',
    hint: 'The webhook’s secret key, whole: whsec_ is part of it.',
    issuer: 'provider',
  },
  setup: ['Under Developer, Webhooks, add a webhook with this URL.', 'Paste its secret key here.'],
  eventId: ['{json:id}'],
  eventType: ['{json:name}'],
  payment: {
    amount: ['{json:data.object.amount}'],
    currency: ['{json:data.object.currency}'],
    status: ['{json:data.object.status}'],
    reference: ['{json:data.object.merchant_order_id}'],
    objectId: ['{json:data.object.id}'],
    orderedBy: ['{json:created_at}'],
  },
  acknowledge: { status: [200] },
  retries: retriesForHours(72, 'For three days.'),
  sample: {
    events: ['payment_intent.succeeded'],
    build: ({ event, token, digits, iso }) => {
      const object = {
        id: `int_${token(20)}`,
        amount: 168.5,
        currency: 'AUD',
        merchant_order_id: `order-${digits(5)}`,
        status: 'SUCCEEDED',
      }
      return {
        body: {
          id: `evt_${token(24)}`,
          name: event,
          account_id: 'acct_example',
          data: { object },
          created_at: iso,
        },
      }
    },
  },
})
