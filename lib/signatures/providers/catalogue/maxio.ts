import { inCents } from '../minor-units'
import { defineProvider } from '../provider'

const payload = (...steps: string[]): string => `{form:payload[${steps.join('][')}]}`

export const maxio = defineProvider({
  id: 'maxio',
  name: 'Maxio (Chargify)',
  region: 'Worldwide',
  docsUrl: 'https://docs.maxio.com/hc/en-us/articles/24266143828877-Webhooks-Reference',
  evidence: { level: 'third-party', note: 'They quote the docs’ test vector, and show the payment fields.' },
  scheme: {
    algorithm: 'hmac-sha256',
    signature: { header: 'X-Chargify-Webhook-Signature-Hmac-Sha-256', encoding: 'hex' },
    message: '{body}',
  },
  secret: {
    label: 'Site shared key',
    hint: 'In the site’s settings. It is not an API key.',
    issuer: 'provider',
  },
  setup: ['Under Config, Settings, Webhooks, add this URL.', 'Paste the site’s shared key here.'],
  eventId: ['{form:id}'],
  eventType: ['{form:event}'],
  payment: {
    amount: [payload('transaction', 'amount_in_cents'), payload('amount_in_cents')],
    currency: [payload('transaction', 'currency'), payload('subscription', 'currency'), payload('currency')],
    status: [payload('subscription', 'state')],
    reference: [payload('subscription', 'reference'), payload('subscription', 'customer', 'reference')],
    objectId: [payload('subscription', 'id'), payload('subscription_id')],
  },
  amountDecimals: inCents,
  acknowledge: { status: [200], withinSeconds: 15 },
  isTest: (fields) => fields.form('event') === 'test',
  ownHeaders: ['X-Chargify-Webhook-Id'],
  sample: {
    events: ['payment_success', 'payment_failure'],
    build: ({ event, digits }) => {
      const id = digits(10)
      return {
        headers: { 'X-Chargify-Webhook-Id': id },
        body: new URLSearchParams({
          id,
          event,
          'payload[subscription][id]': digits(8),
          'payload[subscription][state]': event === 'payment_success' ? 'active' : 'past_due',
          'payload[subscription][currency]': 'USD',
          'payload[transaction][id]': digits(9),
          'payload[transaction][amount_in_cents]': '3900',
        }),
      }
    },
  },
})
