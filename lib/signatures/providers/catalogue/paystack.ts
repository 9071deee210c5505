import { defineProvider } from '../provider'

export const paystack = defineProvider({
  id: 'paystack',
  name: 'Paystack',
  docsUrl: 'https://paystack.com/docs/payments/webhooks/',
  evidence: { level: 'docs', note: 'From the vendor’s code samples. The field names are unconfirmed.' },
  scheme: {
    algorithm: 'hmac-sha512',
    signature: { header: 'x-paystack-signature', encoding: 'hex' },
    message: '{body}',
  },
  secret: {
    label: 'Secret key',
    hint: 'The account’s secret API key. Test and live differ.',
    issuer: 'provider',
    shape: { pattern: /^sk_(test|live)_/, text: 'starts with sk_test_ or sk_live_' },
    lookalikes: [{ pattern: /^pk_/, text: 'the public key, not the secret key' }],
  },
  setup: [
    'Under Settings, API Keys & Webhooks, enter this URL as the webhook URL.',
    'Paste the secret key of the same mode here.',
  ],
  eventType: ['{json:event}'],
  payment: {
    amount: ['{json:data.amount}'],
    currency: ['{json:data.currency}'],
    status: ['{json:data.status}'],
    reference: ['{json:data.reference}'],
    objectId: ['{json:data.id}'],
  },
  acknowledge: { status: [200] },
  sample: {
    events: ['charge.success'],
    build: ({ event, token, digits, iso }) => ({
      body: {
        event,
        data: {
          id: Number(digits(10)),
          domain: 'test',
          status: 'success',
          reference: token(10),
          amount: 500000,
          currency: 'NGN',
          paid_at: iso,
        },
      },
    }),
  },
})
