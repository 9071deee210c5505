import { isoDecimals } from '../minor-units'
import { defineProvider } from '../provider'

export const checkoutCom = defineProvider({
  id: 'checkout-com',
  name: 'Checkout.com',
  region: 'Worldwide',
  docsUrl:
    'https://www.checkout.com/docs/developer-resources/webhooks/manage-webhooks/set-up-your-webhook-receiver',
  evidence: {
    level: 'docs',
    note: 'The 10 s limit is from the docs of its previous platform. The field names are unconfirmed.',
  },
  scheme: {
    algorithm: 'hmac-sha256',
    signature: { header: 'Cko-Signature', encoding: 'hex' },
    message: '{body}',
  },
  secret: {
    label: 'Signature key',
    hint: 'The key of the workflow’s webhook action. It is not the Authorization header’s key.',
    issuer: 'user',
  },
  setup: [
    'Create a webhook with this URL, in the dashboard or through the Workflows API.',
    'Use the same signature key there and here.',
  ],
  eventId: ['{json:id}'],
  eventType: ['{json:type}'],
  payment: {
    amount: ['{json:data.amount}'],
    currency: ['{json:data.currency}'],
    status: ['{json:data.response_summary}'],
    reference: ['{json:data.reference}'],
    objectId: ['{json:data.id}'],
    orderedBy: ['{json:created_on}'],
  },
  amountDecimals: isoDecimals({ CLP: 2 }),
  acknowledge: { status: '2xx', withinSeconds: 10 },
  retries: {
    certainty: 'known',
    seconds: [300, 600, 900, 1800, 3600, 14_400, 43_200, 43_200],
    text: 'After 5, 10, 15 and 30 min, then 1, 4, 12 and 12 h.',
  },
  sample: {
    events: ['payment_captured', 'payment_approved'],
    build: ({ event, token, digits, iso }) => ({
      body: {
        id: `evt_${token(26).toLowerCase()}`,
        type: event,
        created_on: iso,
        data: {
          id: `pay_${token(26).toLowerCase()}`,
          reference: `ORD-${digits(4)}`,
          amount: 6540,
          currency: 'GBP',
          response_summary: 'Approved',
        },
      },
    }),
  },
})
