import { defineProvider } from '../provider'

export const peachPayments = defineProvider({
  id: 'peach-payments',
  name: 'Peach Payments',
  region: 'Africa and the Middle East',
  countries: ['South Africa', 'Kenya'],
  docsUrl: 'https://developer.peachpayments.com/docs/oppwa-guides-webhooks',
  evidence: {
    level: 'third-party',
    note: 'The vector is of the underlying platform, as a reseller quotes it. The JSON wrapper and the payment’s fields come from third parties.',
  },
  scheme: {
    algorithm: 'aes-gcm',
    key: { encoding: 'hex' },
    signature: { header: 'X-Authentication-Tag', encoding: 'hex', style: 'upperCase' },
    message: '',
    cipher: {
      json: 'encryptedBody',
      encoding: 'hex',
      iv: { header: 'X-Initialization-Vector', encoding: 'hex' },
    },
  },
  secret: {
    label: 'Decryption key',
    hint: 'The 64 hex digits that you get with the webhook.',
    issuer: 'provider',
  },
  setup: [
    'Paste the webhook’s key here first, since Peach Payments tests the URL.',
    'Have the webhook added with this URL, then test and activate it.',
  ],
  urlRule: 'https',
  eventId: ['{json:payload.id}:{json:payload.result.code}'],
  eventType: ['{json:type}'],
  payment: {
    amount: ['{json:payload.amount}'],
    currency: ['{json:payload.currency}'],
    status: ['{json:payload.result.code}'],
    reference: ['{json:payload.merchantTransactionId}'],
    objectId: ['{json:payload.id}'],
  },
  acknowledge: { status: [200] },
  ownHeaders: ['X-Initialization-Vector'],
  sample: {
    events: ['PAYMENT'],
    build: ({ event, uuid, digits }) => ({
      headers: { 'Content-Type': 'text/plain' },
      body: {
        type: event,
        payload: {
          id: uuid.replaceAll('-', ''),
          paymentType: 'DB',
          amount: '349.00',
          currency: 'ZAR',
          merchantTransactionId: `order-${digits(5)}`,
          result: { code: '000.000.000' },
        },
      },
    }),
  },
})
