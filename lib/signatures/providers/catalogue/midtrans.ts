import { defineProvider } from '../provider'

export const midtrans = defineProvider({
  id: 'midtrans',
  name: 'Midtrans',
  region: 'Asia and the Pacific',
  countries: ['Indonesia'],
  docsUrl: 'https://docs.midtrans.com/reference/handle-notifications',
  evidence: {
    level: 'third-party',
    note: 'The formula is the vendor’s, and the digest that it was checked against is a third party’s. The status 200 is unconfirmed.',
  },
  sdk: 'transaction.notification of Midtrans’s SDK, which asks the API for the status',
  scheme: {
    algorithm: 'sha512',
    signature: { json: 'signature_key', encoding: 'hex' },
    message: '{json:order_id}{json:status_code}{json:gross_amount}{secret}',
  },
  secret: {
    label: 'Server key',
    hint: 'Under Settings, Access keys. Sandbox and production differ.',
    issuer: 'provider',
    lookalikes: [{ pattern: /^(SB-)?Mid-client-/, text: 'the client key, not the server key' }],
  },
  setup: ['Under Settings, Payment, enter this URL as the notification URL.', 'Paste the server key here.'],
  eventId: ['{json:order_id}:{json:transaction_status}'],
  eventType: ['{json:transaction_status}'],
  payment: {
    amount: ['{json:gross_amount}'],
    currency: ['{json:currency}'],
    status: ['{json:transaction_status}'],
    reference: ['{json:order_id}'],
    objectId: ['{json:order_id}'],
  },
  acknowledge: { status: [200], withinSeconds: 15 },
  sample: {
    events: ['settlement', 'pending'],
    build: ({ event, uuid, digits }) => ({
      body: {
        transaction_id: uuid,
        transaction_status: event,
        order_id: `order-${digits(8)}`,
        status_code: event === 'pending' ? '201' : '200',
        payment_type: 'qris',
        gross_amount: '275000.00',
        currency: 'IDR',
      },
    }),
  },
})
