import { defineProvider } from '../provider'

const data = (...names: string[]): string[] => names.map((name) => `{json:eventData.${name}}`)

export const monnify = defineProvider({
  id: 'monnify',
  name: 'Monnify',
  region: 'Africa and the Middle East',
  countries: ['Nigeria'],
  docsUrl: 'https://developers.monnify.com/docs/webhooks',
  evidence: { level: 'vector', note: 'The fields of refunds and payouts come from copies of the docs.' },
  scheme: {
    algorithm: 'hmac-sha512',
    signature: { header: 'monnify-signature', encoding: 'hex' },
    message: '{body}',
  },
  secret: {
    label: 'Secret key',
    hint: 'Under Developer, API Keys & Contracts.',
    issuer: 'provider',
    lookalikes: [{ pattern: /^MK_(TEST|PROD)_/, text: 'the API key, not the secret key' }],
  },
  setup: [
    'Under Developer, Webhook URLs, enter this URL for each kind of event.',
    'Paste the secret key here.',
  ],
  unsignedHint: 'Monnify’s sandbox sends no signature. Only live events are signed.',
  eventType: ['{json:eventType}'],
  payment: {
    amount: data('refundAmount', 'amountPaid', 'amount'),
    currency: data('currency'),
    status: data('refundStatus', 'paymentStatus', 'status'),
    reference: data('transactionReference', 'settlementReference'),
    objectId: data('transactionReference'),
  },
  acknowledge: { status: [200] },
  sample: {
    events: ['SUCCESSFUL_TRANSACTION'],
    build: ({ event, digits }) => ({
      body: {
        eventType: event,
        eventData: {
          transactionReference: `MNFY|${digits(2)}|${digits(14)}|${digits(6)}`,
          paymentReference: `order-${digits(5)}`,
          amountPaid: 15_500,
          totalPayable: 15_500,
          currency: 'NGN',
          paymentMethod: 'ACCOUNT_TRANSFER',
          paymentStatus: 'PAID',
        },
      },
    }),
  },
})
