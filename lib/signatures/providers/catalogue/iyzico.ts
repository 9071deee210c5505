import type { Scheme } from '@/lib/signatures/scheme/scheme'
import { defineProvider } from '../provider'

const DIRECT = '{json:paymentId}'
const HOSTED = '{json:iyziPaymentId}{json:token}'

const signed = (ids: string): Scheme => ({
  algorithm: 'hmac-sha256',
  signature: { header: 'X-IYZ-SIGNATURE-V3', encoding: 'hex' },
  message: `{secret}{json:iyziEventType}${ids}[{json:paymentConversationId}]{json:status}`,
})

export const iyzico = defineProvider({
  id: 'iyzico',
  name: 'iyzico',
  region: 'Europe',
  countries: ['Turkey'],
  docsUrl: 'https://docs.iyzico.com/en/advanced/webhook',
  evidence: {
    level: 'vector',
    note: 'Subscription events are not verified, since sources disagree on their message.',
  },
  sdk: 'the webhook sample of iyzico’s SDK',
  scheme: { ...signed(DIRECT), unless: { json: 'token' } },
  variants: [{ ...signed(HOSTED), when: { json: 'token' } }],
  secret: {
    label: 'Secret key',
    hint: 'Under Settings, Merchant settings. It is not the API key.',
    issuer: 'provider',
  },
  setup: [
    'Under Settings, Merchant settings, enter this URL for merchant notifications.',
    'Ask iyzico to turn on the V3 signature, and paste the secret key here.',
  ],
  urlRule: 'https',
  unsignedHint: 'iyzico signs only once that is turned on for the account.',
  eventId: ['{json:iyziReferenceCode}'],
  eventType: ['{json:iyziEventType}'],
  // The reference code is not signed, so a replay could carry any.
  duplicates: {
    uniqueValues: [
      '{json:iyziEventType}:{json:token}:{json:iyziPaymentId}:{json:status}',
      '{json:iyziEventType}:{json:paymentId}:{json:status}',
    ],
    ignore: [{ json: 'iyziEventTime' }],
  },
  payment: {
    status: ['{json:status}'],
    reference: ['{json:paymentConversationId}'],
    objectId: ['{json:paymentId}', '{json:iyziPaymentId}'],
    orderedBy: ['{json:iyziEventTime}'],
  },
  sample: {
    events: ['API_AUTH', 'THREE_DS_AUTH'],
    build: ({ event, uuid, digits, atMs }) => ({
      body: {
        paymentConversationId: `order-${digits(5)}`,
        merchantId: 3410927,
        paymentId: Number(digits(8)),
        status: 'SUCCESS',
        iyziReferenceCode: uuid,
        iyziEventType: event,
        iyziEventTime: atMs,
      },
    }),
  },
})
