import { inCents } from '../minor-units'
import { byEventType } from '../payment'
import { defineProvider } from '../provider'

const refunded = { amount: ['{json:data.attributes.refunded_amount}', '{json:data.attributes.total}'] }

export const lemonSqueezy = defineProvider({
  id: 'lemon-squeezy',
  name: 'Lemon Squeezy',
  region: 'Worldwide',
  docsUrl: 'https://docs.lemonsqueezy.com/help/webhooks/signing-requests',
  evidence: { level: 'sdk', note: 'The X-Event-Name header is unconfirmed.' },
  scheme: {
    algorithm: 'hmac-sha256',
    signature: { header: 'X-Signature', encoding: 'hex' },
    message: '{body}',
  },
  secret: {
    label: 'Signing secret',
    hint: 'You choose it when creating the webhook, and it may have at most 40 characters.',
    issuer: 'user',
  },
  setup: ['Under Settings, Webhooks, add this URL.', 'Enter the same signing secret there and here.'],
  eventType: ['{json:meta.event_name}', '{header:X-Event-Name}'],
  echoes: { 'X-Event-Name': 'meta.event_name' },
  payment: byEventType(
    {
      amount: ['{json:data.attributes.total}'],
      currency: ['{json:data.attributes.currency}'],
      status: ['{json:data.attributes.status}'],
      reference: ['{json:data.attributes.order_number}'],
      objectId: ['{json:data.type}/{json:data.id}'],
      orderedBy: ['{json:data.attributes.updated_at}'],
    },
    {
      order_refunded: refunded,
      subscription_payment_refunded: refunded,
    },
  ),
  amountDecimals: inCents,
  acknowledge: { status: [200] },
  retries: { certainty: 'known', seconds: [5, 25, 125], text: 'After about 5, 25 and 125 s.' },
  marks: { '{header:X-Event-Name}': /_/, '{json:meta.event_name}': /./ },
  sample: {
    events: ['order_created'],
    build: ({ event, digits, iso }) => ({
      headers: { 'X-Event-Name': event },
      body: {
        meta: { event_name: event, test_mode: true },
        data: {
          type: 'orders',
          id: digits(7),
          attributes: {
            order_number: Number(digits(4)),
            currency: 'USD',
            total: 2900,
            status: 'paid',
            updated_at: iso,
          },
        },
      },
    }),
  },
})
