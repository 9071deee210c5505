import type { Fields } from '@/lib/signatures/scheme/fields'
import { isoDecimals } from '../minor-units'
import { isPlainName, type PaymentFields } from '../payment'
import { defineProvider } from '../provider'

/** The object stands under its type, such as `data.object.refund`. */
function payment(_eventType: string, fields: Fields): PaymentFields {
  const type = fields.json('data.type')?.split('.').at(-1)
  const own = (path: string): string => `{json:data.object.${isPlainName(type) ? type : 'payment'}.${path}}`
  return {
    amount: [own('amount_money.amount')],
    currency: [own('amount_money.currency'), own('amount_money.currency_code')],
    status: [own('status'), own('state')],
    reference: [own('reference_id')],
    objectId: ['{json:data.id}'],
    orderedBy: ['{json:created_at}'],
  }
}

export const square = defineProvider({
  id: 'square',
  name: 'Square',
  region: 'Worldwide',
  docsUrl: 'https://developer.squareup.com/docs/webhooks/step3validate',
  evidence: { level: 'vector', note: 'The limits are from a page that may be out of date.' },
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
  payment,
  amountDecimals: isoDecimals(),
  acknowledge: { status: '2xx', withinSeconds: 10 },
  retries: {
    certainty: 'partial',
    seconds: [60, 120, 240, 480, 960, 1920],
    text: 'After 1 min, then doubling.',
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
