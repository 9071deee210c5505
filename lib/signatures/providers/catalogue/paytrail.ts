import type { Scheme } from '@/lib/signatures/scheme/scheme'
import { defineProvider } from '../provider'

const SHA512 = { query: 'checkout-algorithm', equals: 'sha512' }

const scheme: Scheme = {
  algorithm: 'hmac-sha256',
  signature: { query: 'signature', encoding: 'hex' },
  message: '{fields}{body}',
  fields: { from: 'query', prefix: 'checkout-', order: 'sorted', pair: '{name}:{value}\\n', joiner: '' },
}

export const paytrail = defineProvider({
  id: 'paytrail',
  name: 'Paytrail',
  region: 'Europe',
  countries: ['Finland'],
  docsUrl: 'https://docs.paytrail.com/#/?id=redirect-and-callback-url-signing',
  evidence: { level: 'vector', note: 'It covers callbacks, and not the API’s responses.' },
  sdk: 'the HMAC validation of Paytrail’s SDK',
  scheme: { ...scheme, unless: SHA512 },
  variants: [{ ...scheme, algorithm: 'hmac-sha512', when: SHA512 }],
  secret: {
    label: 'Secret key',
    hint: 'The merchant’s secret key, from the merchant panel.',
    issuer: 'provider',
  },
  setup: ['Pass this URL as both callbackUrls when you create a payment.', 'Paste the secret key here.'],
  urlRule: 'https',
  eventId: ['{query:checkout-transaction-id}:{query:checkout-status}'],
  eventType: ['payment.{query:checkout-status}'],
  payment: {
    amount: ['{query:checkout-amount}'],
    currency: ['EUR'],
    status: ['{query:checkout-status}'],
    reference: ['{query:checkout-reference}'],
    objectId: ['{query:checkout-transaction-id}'],
  },
  amountDecimals: () => 2,
  marks: { '{query:checkout-account}': /./ },
  sample: {
    events: ['payment.ok', 'payment.fail'],
    build: ({ event, uuid, digits }) => ({
      method: 'GET',
      body: '',
      query: {
        'checkout-account': digits(6),
        'checkout-algorithm': 'sha256',
        'checkout-amount': '4590',
        'checkout-stamp': digits(14),
        'checkout-reference': `order-${digits(5)}`,
        'checkout-transaction-id': uuid,
        'checkout-status': event.split('.')[1] ?? '',
        'checkout-provider': 'osuuspankki',
      },
    }),
  },
})
