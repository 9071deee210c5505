import { isoDecimals } from '../minor-units'
import { defineProvider } from '../provider'

const resource = (path: string): string => `{json:resource.ciphertext.${path}}`
const decimals = isoDecimals()

export const wechatPay = defineProvider({
  id: 'wechat-pay',
  name: 'WeChat Pay',
  region: 'Asia and the Pacific',
  countries: ['China'],
  docsUrl: 'https://pay.weixin.qq.com/doc/v3/merchant/4012791861',
  evidence: { level: 'vector', note: 'The status 204 comes from third parties.' },
  sdk: 'the notification parser of WeChat Pay’s SDK for Go, Java or PHP',
  scheme: {
    algorithm: 'rsa-sha256',
    signature: { header: 'Wechatpay-Signature', encoding: 'base64' },
    timestamp: { header: 'Wechatpay-Timestamp', unit: 's', toleranceSeconds: 300 },
    message: '{timestamp}\\n{header:Wechatpay-Nonce}\\n{body}\\n',
    cipher: {
      json: 'resource.ciphertext',
      encoding: 'base64',
      iv: { json: 'resource.nonce', encoding: 'text' },
      associatedData: { json: 'resource.associated_data' },
      keyOption: 'apiV3Key',
    },
  },
  textOptions: [
    {
      name: 'apiV3Key',
      label: 'APIv3 key',
      help: 'The 32 characters that you set in the merchant platform. It opens the resource, and is not needed to verify.',
      isSecret: true,
      isRequired: false,
    },
  ],
  secret: {
    label: 'Platform key',
    hint: 'The platform certificate, or the WeChat Pay public key, that Wechatpay-Serial names. It is not your merchant certificate.',
    issuer: 'provider',
  },
  setup: [
    'Pass this URL as notify_url when you create an order.',
    'Paste the platform certificate or public key here, and the APIv3 key to read the payment.',
  ],
  urlRule: 'https',
  eventId: ['{json:id}'],
  eventType: ['{json:event_type}'],
  // Each attempt can be encrypted anew.
  duplicates: { idIsUnique: true },
  payment: {
    amount: [resource('amount.refund'), resource('amount.total')],
    currency: [resource('amount.currency')],
    status: [resource('trade_state'), resource('refund_status')],
    reference: [resource('out_trade_no')],
    objectId: [resource('transaction_id')],
    orderedBy: ['{json:create_time}'],
  },
  amountDecimals: (currency) => decimals(currency || 'CNY'),
  acknowledge: { status: [200, 204] },
  sample: {
    events: ['TRANSACTION.SUCCESS'],
    build: ({ event, uuid, token, digits, iso }) => {
      // Signing encrypts it.
      const ciphertext = {
        mchid: digits(10),
        transaction_id: digits(28),
        out_trade_no: `order-${digits(5)}`,
        trade_state: 'SUCCESS',
        amount: { total: 6800, currency: 'CNY' },
      }
      return {
        headers: { 'Wechatpay-Nonce': token(32), 'Wechatpay-Serial': digits(40) },
        body: {
          id: uuid,
          create_time: iso,
          event_type: event,
          resource_type: 'encrypt-resource',
          resource: { algorithm: 'AEAD_AES_256_GCM', ciphertext, associated_data: 'transaction', nonce: '' },
        },
      }
    },
  },
})
