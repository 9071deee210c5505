import type { Scheme } from '@/lib/signatures/scheme/scheme'
import { defineProvider } from '../provider'

const scheme: Scheme = {
  algorithm: 'sha256',
  signature: { form: 'CheckMacValue', encoding: 'hex', style: 'upperCase' },
  message: 'HashKey={secret}&{fields}&HashIV={option:hashIv}',
  fields: { from: 'form', order: 'ignoreCase', pair: '{name}={value}', joiner: '&' },
  escape: ['dotNetEncode', 'lower'],
}

export const ecpay = defineProvider({
  id: 'ecpay',
  name: 'ECPay',
  region: 'Asia and the Pacific',
  countries: ['Taiwan'],
  docsUrl: 'https://developers.ecpay.com.tw/?p=2902',
  evidence: { level: 'vector', note: 'Products that send AES-encrypted JSON are not read.' },
  sdk: 'CheckMacValueService of ECPay’s PHP SDK',
  scheme,
  variants: [{ ...scheme, algorithm: 'md5' }],
  textOptions: [
    {
      name: 'hashIv',
      label: 'HashIV',
      help: 'Shown beside the HashKey. It is signed, but not sent.',
      isSecret: true,
      isRequired: true,
    },
  ],
  secret: {
    label: 'HashKey',
    hint: 'From the merchant back office’s system settings. Payments, logistics and invoices each have their own.',
    issuer: 'provider',
  },
  setup: ['Paste the HashKey and the HashIV here.', 'Pass this URL as ReturnURL when you create an order.'],
  eventId: ['{form:MerchantTradeNo}:{form:RtnCode}'],
  eventType: ['result.{form:RtnCode}'],
  payment: {
    amount: ['{form:TradeAmt}'],
    currency: ['TWD'],
    status: ['{form:RtnCode}[ {form:RtnMsg}]'],
    reference: ['{form:MerchantTradeNo}'],
    objectId: ['{form:TradeNo}', '{form:MerchantTradeNo}'],
  },
  acknowledge: { status: [200], body: '1|OK', withinSeconds: 10 },
  isTest: (fields) => fields.form('SimulatePaid') === '1',
  sample: {
    events: ['result.1'],
    build: ({ event, digits }) => ({
      body: new URLSearchParams({
        MerchantID: digits(7),
        MerchantTradeNo: `order${digits(10)}`,
        RtnCode: event.split('.')[1] ?? '',
        RtnMsg: '交易成功',
        TradeNo: digits(16),
        TradeAmt: '1280',
        PaymentType: 'Credit_CreditCard',
        SimulatePaid: '0',
        CustomField1: '',
      }),
    }),
  },
})
