import { defineProvider } from '../provider'

export const uqpay = defineProvider({
  id: 'uqpay',
  name: 'UQPAY',
  isCore: true,
  docsUrl: 'https://docs.uqpay.com/reference/webhooks-overview',
  evidence: {
    level: 'docs',
    note: 'Checked against the documentation, not live traffic. The docs show the timestamp in seconds and the Go SDK says milliseconds, so both are taken.',
  },
  scheme: {
    algorithm: 'hmac-sha512',
    signature: { header: 'x-wk-signature', encoding: 'hex' },
    // The last retry comes after 496 s.
    timestamp: { header: 'x-wk-timestamp', unit: 'auto', toleranceSeconds: 900 },
    message: '{body}{timestamp}',
  },
  secret: {
    label: 'Webhook secret',
    hint: 'The secret of the webhook settings in the UQPAY dashboard, not the API key.',
    issuer: 'provider',
  },
  setup: [
    'In the UQPAY dashboard, open the webhook settings and enter the endpoint’s URL.',
    'Configure a secret there. Until then UQPAY sends no signature.',
    'Paste that secret here.',
  ],
  unsignedHint: 'UQPAY sends no signature until a secret is configured in its dashboard.',
  eventId: ['{json:event_id}'],
  eventType: ['{json:event_type}'],
  payment: {
    amount: ['{json:data.transaction_amount}', '{json:data.amount}', '{json:data.billing_amount}'],
    currency: ['{json:data.transaction_currency}', '{json:data.currency}', '{json:data.billing_currency}'],
    status: ['{json:data.transaction_status}', '{json:data.status}'],
    reference: ['{json:data.merchant_order_id}', '{json:data.short_transaction_id}'],
    objectId: ['{json:source_id}'],
    orderedBy: ['{header:x-wk-timestamp}'],
  },
  acknowledge: { status: [200] },
  retries: {
    certainty: 'known',
    seconds: [16, 32, 64, 128, 256],
    text: 'Five retries: after 16 s, then doubling.',
  },
  addressPresets: [
    { label: 'Production', addresses: ['18.143.59.64', '54.179.248.205', '13.250.234.88', '18.136.58.213'] },
    { label: 'Production, added by the Android SDK’s docs', addresses: ['56.10.39.6'] },
    { label: 'Sandbox', addresses: ['52.76.137.90', '52.221.8.28'] },
  ],
  ownHeaders: ['x-wk-timestamp'],
  marks: { '{json:event_name}': /^[A-Z_]+$/ },
  sample: {
    events: ['issuing.transaction.authorization', 'issuing.transaction.refund'],
    build: ({ event, uuid, token, iso }) => {
      const transactionId = token(24)
      return {
        body: {
          version: 'V1.6.0',
          event_name: 'ISSUING',
          event_type: event,
          event_id: uuid,
          source_id: transactionId,
          data: {
            transaction_id: transactionId,
            card_number: '40963608****1764',
            transaction_amount: '42.80',
            transaction_currency: 'SGD',
            transaction_status: 'APPROVED',
            transaction_time: iso,
            merchant_data: { name: 'Tiong Bahru Books', country: 'SG' },
          },
        },
      }
    },
  },
})
