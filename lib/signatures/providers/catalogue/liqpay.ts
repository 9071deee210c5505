import type { Scheme } from '@/lib/signatures/scheme/scheme'
import { defineProvider } from '../provider'

const scheme: Scheme = {
  algorithm: 'sha1',
  signature: { form: 'signature', encoding: 'base64' },
  message: '{secret}{form:data}{secret}',
}

const data = (name: string): string => `{form:data->${name}}`

export const liqpay = defineProvider({
  id: 'liqpay',
  name: 'LiqPay',
  region: 'Europe',
  countries: ['Ukraine'],
  docsUrl: 'https://www.liqpay.ua/documentation/en/api/callback',
  evidence: {
    level: 'vector',
    note: 'SHA3-256 in API version 7 comes from third parties. The acknowledgement is unconfirmed.',
  },
  sdk: 'str_to_sign of LiqPay’s SDK',
  scheme,
  variants: [{ ...scheme, algorithm: 'sha3-256' }],
  secret: {
    label: 'Private key',
    hint: 'The shop’s private key, under its API settings.',
    issuer: 'provider',
  },
  setup: ['Pass this URL as server_url when you create a payment.', 'Paste the private key here.'],
  eventId: [`${data('payment_id')}:${data('status')}`, `${data('order_id')}:${data('status')}`],
  eventType: [`${data('action')}[.${data('status')}]`],
  duplicates: { uniqueValues: ['{form:data|sha256}'] },
  payment: {
    amount: [data('amount')],
    currency: [data('currency')],
    status: [data('status')],
    reference: [data('order_id')],
    objectId: [data('payment_id'), data('order_id')],
  },
  acknowledge: { status: [200] },
  sample: {
    events: ['pay.success', 'pay.failure'],
    build: ({ event, digits }) => {
      const [action, status] = event.split('.')
      const payment = {
        version: 3,
        payment_id: Number(digits(10)),
        action,
        status,
        order_id: `order-${digits(5)}`,
        amount: 420.5,
        currency: 'UAH',
      }
      return { body: new URLSearchParams({ data: btoa(JSON.stringify(payment)) }) }
    },
  },
})
