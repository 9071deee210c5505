import { byEventType } from '../payment'
import { defineProvider } from '../provider'

const inData = (...names: string[]): string[] => names.map((name) => `{json:data.${name}}`)

export const uqpay = defineProvider({
  id: 'uqpay',
  name: 'UQPAY',
  isCore: true,
  docsUrl: 'https://docs.uqpay.com/reference/webhooks-overview',
  evidence: {
    level: 'docs',
    note: 'Checked against the documentation, not live traffic. The docs show the timestamp in seconds and the Go SDK says milliseconds, so both are taken. Its SDKs allow 300 s, which its last retry would pass.',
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
    hint: 'It is in the webhook settings of the UQPAY dashboard, and is not the API key.',
    issuer: 'provider',
  },
  setup: [
    'In the UQPAY dashboard, open the webhook settings and enter the endpoint’s URL.',
    'Configure a secret there. Until then UQPAY sends no signature.',
    'Paste that secret here.',
  ],
  urlRule: 'https',
  unsignedHint: 'UQPAY sends no signature until a secret is configured in its dashboard.',
  eventId: ['{json:event_id}'],
  // The example of V1.5.2 swaps the two.
  eventType: ['{json:event_type}', '{json:event_name}'],
  eventTypeShape: /\./,
  duplicates: { idIsUnique: true },
  payment: byEventType(
    {
      amount: inData('transaction_amount', 'amount', 'billing_amount', 'payout_amount'),
      currency: inData(
        'transaction_currency',
        'currency',
        'billing_currency',
        'payout_currency',
        'card_currency',
      ),
      status: inData('transaction_status', 'status', 'payout_status'),
      reference: inData('merchant_order_id', 'short_transaction_id', 'short_reference_id'),
      objectId: ['{json:source_id}'],
      orderedBy: ['{header:x-wk-timestamp}'],
    },
    {
      'acquiring.payment_intent.*': { status: inData('intent_status', 'status') },
      'acquiring.payment_attempt.*': { status: inData('attempt_status', 'status') },
      'acquiring.refund.*': { status: inData('refund_status', 'status') },
      'deposit.*': {
        amount: inData('deposit_amount', 'amount'),
        currency: inData('deposit_currency', 'currency'),
        status: inData('deposit_status', 'status'),
      },
      'conversion.*': {
        amount: inData('sell_amount'),
        currency: inData('sell_currency'),
        status: inData('conversion_status'),
      },
      'card.*': { status: inData('order_status', 'card_status', 'status') },
    },
  ),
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
    build: ({ event, uuid, newUuid, token, digits, iso }) => {
      const transactionId = newUuid()
      return {
        body: {
          version: 'V1.6.0',
          event_name: 'ISSUING',
          event_type: event,
          event_id: uuid,
          source_id: transactionId,
          data: {
            authorization_code: token(6).toUpperCase(),
            billing_amount: '31.65',
            billing_currency: 'USD',
            card_available_balance: '468.35',
            card_id: newUuid(),
            card_number: '40963608****1764',
            cardholder_id: newUuid(),
            description: '',
            fee_pass_through: 'N',
            merchant_data: [
              { category_code: '5942', city: 'Singapore', country: 'SG', name: 'Tiong Bahru Books' },
            ],
            original_transaction_id: event.endsWith('.refund') ? newUuid() : '',
            posted_time: iso,
            short_transaction_id: `T${digits(6)}-${token(12).toUpperCase()}`,
            transaction_amount: '42.80',
            transaction_currency: 'SGD',
            transaction_fee: '0',
            transaction_fee_currency: 'USD',
            transaction_id: transactionId,
            transaction_status: 'APPROVED',
            transaction_time: iso,
            transaction_type: event.split('.').at(-1)?.toUpperCase(),
            wallet_type: '',
          },
        },
      }
    },
  },
})
