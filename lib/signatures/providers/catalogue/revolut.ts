import { defineProvider } from '../provider'

export const revolut = defineProvider({
  id: 'revolut',
  name: 'Revolut',
  region: 'Europe',
  countries: ['United Kingdom'],
  docsUrl: 'https://developer.revolut.com/docs/guides/manage-accounts/webhooks/verify-the-payload-signature',
  evidence: {
    level: 'docs',
    note: 'The test vector’s signature comes from third parties. The acknowledgement rule is the Merchant API’s.',
  },
  scheme: {
    algorithm: 'hmac-sha256',
    signature: { header: 'Revolut-Signature', prefix: 'v1=', separator: ',', encoding: 'hex' },
    timestamp: { header: 'Revolut-Request-Timestamp', unit: 'ms', toleranceSeconds: 300 },
    message: 'v1.{timestamp}.{body}',
  },
  secret: {
    label: 'Signing secret',
    hint: 'The signing_secret that the API returns for the webhook, whole, from wsk_ on.',
    issuer: 'provider',
    shape: { pattern: /^wsk_/, text: 'starts with wsk_' },
    lookalikes: [{ pattern: /^[sp]k_/, text: 'a Revolut API key, not the webhook’s signing secret' }],
  },
  setup: [
    'Create a webhook with this URL in the Merchant or Business API.',
    'Paste the signing secret of the response here.',
  ],
  eventType: ['{json:event}'],
  // The Merchant API names only the order. The Business API sends `data`, with amounts in whole units.
  payment: {
    amount: ['{json:data.legs.0.amount}'],
    currency: ['{json:data.legs.0.currency}'],
    status: ['{json:data.new_state}', '{json:data.state}'],
    reference: ['{json:merchant_order_ext_ref}', '{json:data.request_id}'],
    objectId: ['{json:order_id}', '{json:data.id}'],
    orderedBy: ['{json:timestamp}'],
  },
  acknowledge: { status: { from: 200, to: 399 } },
  sample: {
    events: ['TransactionCreated'],
    build: ({ event, uuid, newUuid, digits, iso }) => ({
      body: {
        event,
        timestamp: iso,
        data: {
          id: uuid,
          type: 'transfer',
          state: 'completed',
          request_id: `invoice-${digits(5)}`,
          legs: [{ leg_id: newUuid(), amount: 320.5, currency: 'GBP' }],
        },
      },
    }),
  },
})
