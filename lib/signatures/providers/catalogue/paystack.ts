import { byEventType } from '../payment'
import { defineProvider } from '../provider'

export const paystack = defineProvider({
  id: 'paystack',
  name: 'Paystack',
  region: 'Africa and the Middle East',
  countries: ['Nigeria', 'Ghana', 'Kenya', 'South Africa'],
  docsUrl: 'https://paystack.com/docs/payments/webhooks/',
  evidence: {
    level: 'docs',
    note: 'From the vendor’s code samples. The limits and the decimals come from third parties.',
  },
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
  payment: byEventType(
    {
      amount: ['{json:data.amount}'],
      currency: ['{json:data.currency}', '{json:data.plan.currency}', '{json:data.transaction.currency}'],
      status: ['{json:data.status}'],
      reference: ['{json:data.reference}', '{json:data.transaction_reference}'],
      objectId: ['{json:data.id}'],
    },
    {
      'charge.dispute.*': {
        amount: ['{json:data.refund_amount}'],
        reference: ['{json:data.transaction.reference}'],
      },
    },
  ),
  // Also for XOF, which has no minor unit.
  amountDecimals: () => 2,
  acknowledge: { status: [200], withinSeconds: 30 },
  retries: {
    certainty: 'partial',
    seconds: [180, 180, 180, 3600],
    repeatsLast: true,
    windowSeconds: 73 * 3600,
    text: 'Four attempts 3 min apart, then hourly for 72 h.',
  },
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
