import type { Scheme } from '@/lib/signatures/scheme/scheme'
import { isoDecimals } from '../minor-units'
import { defineProvider } from '../provider'

const OLD_HEADER = 'X-OpenPayU-Signature'
const OTHER_HASHES = ['sha1', 'sha256', 'sha384', 'sha512'] as const

const signed = (header: string, algorithm: Scheme['algorithm']): Scheme => ({
  algorithm,
  signature: {
    header,
    prefix: 'signature=',
    separator: ';',
    otherEntries: [`algorithm=${algorithm.toUpperCase()}`, 'sender=checkout', 'content=DOCUMENT'],
    encoding: 'hex',
  },
  message: '{body}{secret}',
})

export const payuEurope = defineProvider({
  id: 'payu-europe',
  name: 'PayU Europe',
  region: 'Europe',
  countries: ['Poland', 'Czechia'],
  docsUrl: 'https://developers.payu.com/europe/docs/payment-flows/lifecycle/',
  evidence: { level: 'vector', note: 'The signature’s length tells the hash.' },
  sdk: 'OpenPayU_Order::consumeNotification of PayU’s PHP SDK',
  scheme: signed('OpenPayu-Signature', 'md5'),
  variants: [
    ...OTHER_HASHES.map((hash) => signed('OpenPayu-Signature', hash)),
    ...(['md5', ...OTHER_HASHES] as const).map((hash) => ({
      ...signed(OLD_HEADER, hash),
      when: { header: OLD_HEADER },
    })),
  ],
  secret: {
    label: 'Second key',
    hint: 'The point of sale’s second key (MD5). It is not the OAuth client secret.',
    issuer: 'provider',
  },
  setup: ['Pass this URL as notifyUrl when you create an order.', 'Paste the second key here.'],
  eventId: ['{json:order.orderId}:{json:order.status}', '{json:refund.refundId}:{json:refund.status}'],
  eventType: ['order.{json:order.status}', 'refund.{json:refund.status}'],
  payment: {
    amount: ['{json:order.totalAmount}', '{json:refund.amount}'],
    currency: ['{json:order.currencyCode}', '{json:refund.currencyCode}'],
    status: ['{json:order.status}', '{json:refund.status}'],
    reference: ['{json:order.extOrderId}', '{json:extOrderId}'],
    objectId: ['{json:order.orderId}', '{json:orderId}'],
  },
  amountDecimals: isoDecimals(),
  acknowledge: { status: [200] },
  sample: {
    events: ['order.COMPLETED', 'order.CANCELED'],
    build: ({ event, token, digits, iso }) => ({
      body: {
        order: {
          orderId: token(26).toUpperCase(),
          extOrderId: `order-${digits(5)}`,
          orderCreateDate: iso,
          currencyCode: 'PLN',
          totalAmount: '21900',
          status: event.split('.')[1],
        },
      },
    }),
  },
})
