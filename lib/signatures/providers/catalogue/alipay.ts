import type { Scheme } from '@/lib/signatures/scheme/scheme'
import { defineProvider } from '../provider'

const SHA1 = { form: 'sign_type', equals: 'RSA' }

const signed = (algorithm: Scheme['algorithm'], except: string[]): Scheme => ({
  algorithm,
  signature: { form: 'sign', encoding: 'base64' },
  message: '{fields}',
  fields: { from: 'form', except, order: 'sorted', pair: '{name}={value}', joiner: '&' },
})

export const alipay = defineProvider({
  id: 'alipay',
  name: 'Alipay',
  region: 'Asia and the Pacific',
  countries: ['China'],
  docsUrl: 'https://opendocs.alipay.com/common/02mse7',
  evidence: { level: 'vector', note: 'The acknowledgement comes from third parties.' },
  sdk: 'checkNotifySignV2 of alipay-sdk',
  scheme: { ...signed('rsa-sha256', ['sign_type']), unless: SHA1 },
  // The SDK also accepts a signature that covers sign_type.
  variants: [
    { ...signed('rsa-sha256', []), when: { form: 'sign_type', equals: 'RSA2' } },
    { ...signed('rsa-sha1', ['sign_type']), when: SHA1 },
    { ...signed('rsa-sha1', []), when: SHA1 },
  ],
  secret: {
    label: 'Alipay public key',
    hint: 'Alipay’s own key, shown in the application’s signing settings. It is not your application’s public key.',
    issuer: 'provider',
  },
  setup: ['Pass this URL as notify_url when you create a trade.', 'Paste the Alipay public key here.'],
  eventId: ['{form:notify_id}'],
  eventType: ['{form:trade_status}', '{form:notify_type}'],
  duplicates: { ignore: [{ form: 'notify_time' }] },
  payment: {
    amount: ['{form:total_amount}'],
    status: ['{form:trade_status}'],
    reference: ['{form:out_trade_no}'],
    objectId: ['{form:trade_no}'],
  },
  acknowledge: { status: [200], body: 'success' },
  sample: {
    events: ['TRADE_SUCCESS', 'TRADE_CLOSED'],
    build: ({ event, digits, iso }) => ({
      body: new URLSearchParams({
        notify_id: digits(34),
        notify_type: 'trade_status_sync',
        notify_time: iso.slice(0, 19).replace('T', ' '),
        app_id: digits(16),
        charset: 'utf-8',
        trade_no: digits(28),
        out_trade_no: `order-${digits(5)}`,
        trade_status: event,
        total_amount: '88.00',
        subject: '龙井茶',
        sign_type: 'RSA2',
      }),
    }),
  },
})
