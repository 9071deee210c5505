import type { Scheme, Selection } from '@/lib/signatures/scheme/scheme'
import { isoDecimals } from '../minor-units'
import { defineProvider } from '../provider'

type Order = Pick<Selection, 'order' | 'doublesJoiner'>

/** PHP's, then JavaScript's and plain text's. They differ for lists of more than ten, and for unusual names. */
const NATURAL: Order = { order: 'natural', doublesJoiner: true }
const OTHER_ORDERS: Order[] = [{ order: 'levels' }, { order: 'sorted' }]

const signed = (json: string, order: Order): Scheme => ({
  algorithm: 'hmac-sha512',
  signature: { json, encoding: 'base64' },
  message: '{fields}',
  fields: {
    from: 'json',
    except: ['signature', 'frame_mode'],
    nested: 'flatten',
    pathJoiner: ':',
    booleans: 'digits',
    pair: '{name}:{value}',
    joiner: ';',
    ...order,
  },
})

export const ecommpay = defineProvider({
  id: 'ecommpay',
  name: 'Ecommpay',
  region: 'Europe',
  countries: ['United Kingdom'],
  docsUrl: 'https://developers.ecommpay.com/en/en_platform_signature.html',
  evidence: {
    level: 'vector',
    note: 'The Node SDK is an oracle in the tests, in both directions. The SDKs sort differently, and each order is accepted.',
  },
  sdk: 'Callback of Ecommpay’s SDK',
  scheme: signed('signature', NATURAL),
  variants: [
    ...OTHER_ORDERS.map((order) => signed('signature', order)),
    ...[NATURAL, ...OTHER_ORDERS].map((order) => ({
      ...signed('general.signature', order),
      when: { json: 'general.signature' },
    })),
  ],
  secret: { label: 'Secret key', hint: 'The project’s secret key, from the Dashboard.', issuer: 'provider' },
  setup: ['Enter this URL as the project’s callback URL.', 'Paste the project’s secret key here.'],
  eventId: ['{json:payment.id}:{json:payment.status}'],
  eventType: ['payment.{json:payment.status}'],
  payment: {
    amount: ['{json:payment.sum.amount}'],
    currency: ['{json:payment.sum.currency}'],
    status: ['{json:payment.status}'],
    reference: ['{json:payment.id}'],
    objectId: ['{json:payment.id}'],
  },
  amountDecimals: isoDecimals(),
  acknowledge: { status: [200] },
  sample: {
    events: ['payment.success', 'payment.decline'],
    build: ({ event, digits, iso }) => ({
      body: {
        project_id: 4821,
        payment: {
          id: `order-${digits(8)}`,
          type: 'purchase',
          status: event.split('.')[1],
          date: iso,
          method: 'card',
          sum: { amount: 3150, currency: 'EUR' },
        },
        operation: { id: Number(digits(11)), type: 'sale' },
      },
    }),
  },
})
