import { defineProvider } from '../provider'

export const square = defineProvider({
  id: 'square',
  name: 'Square',
  docsUrl: 'https://developer.squareup.com/docs/webhooks/step3validate',
  evidence: { level: 'vector', note: 'The acknowledgement rule is unconfirmed.' },
  scheme: {
    algorithm: 'hmac-sha256',
    signature: { header: 'x-square-hmacsha256-signature', encoding: 'base64' },
    message: '{url}{body}',
  },
  secret: {
    label: 'Signature key',
    hint: 'On the subscription’s page in the developer console. Sandbox and production differ.',
    issuer: 'provider',
    lookalikes: [
      {
        pattern: /^(EAAA|(sandbox-)?sq0)/,
        text: 'a Square access token or application credential, not the signature key',
      },
    ],
  },
  setup: [
    'In the developer console, add a webhook subscription with this URL.',
    'Paste its signature key here. Square signs the URL, so the public URL must be exactly what you entered.',
  ],
  eventId: ['{json:event_id}'],
  eventType: ['{json:type}'],
  payment: {
    amount: ['{json:data.object.payment.amount_money.amount}'],
    currency: ['{json:data.object.payment.amount_money.currency}'],
    status: ['{json:data.object.payment.status}'],
    reference: ['{json:data.object.payment.reference_id}'],
    objectId: ['{json:data.id}'],
    orderedBy: ['{json:created_at}'],
  },
  sample: {
    events: ['payment.updated', 'payment.created'],
    build: ({ event, uuid, token, iso }) => {
      const payment = { id: token(29), amount_money: { amount: 1250, currency: 'USD' }, status: 'COMPLETED' }
      return {
        body: {
          merchant_id: 'MLEXAMPLE0001',
          type: event,
          event_id: uuid,
          created_at: iso,
          data: { type: 'payment', id: payment.id, object: { payment } },
        },
      }
    },
  },
})
