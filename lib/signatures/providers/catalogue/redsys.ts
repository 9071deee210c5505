import type { Scheme } from '@/lib/signatures/scheme/scheme'
import { defineProvider } from '../provider'

const parameter = (name: string): string => `{form:Ds_MerchantParameters->${name}}`

const ORDER = ['Ds_Order', 'Ds_Merchant_Order']
  .flatMap((name) => [name, name.toUpperCase(), name.toLowerCase()])
  .map(parameter)
const V1 = { form: 'Ds_SignatureVersion', equals: 'HMAC_SHA256_V1' }

const signature: Scheme['signature'] = { form: 'Ds_Signature', encoding: 'base64url', anyAlphabet: true }
const message = '{form:Ds_MerchantParameters}'

export const redsys = defineProvider({
  id: 'redsys',
  name: 'Redsys',
  region: 'Europe',
  countries: ['Spain'],
  docsUrl:
    'https://pagosonline.redsys.es/desarrolladores-inicio/documentacion-operativa/firmar-una-operacion/',
  evidence: {
    level: 'vector',
    note: 'The vector is of HMAC_SHA512_V2. HMAC_SHA256_V1 and the payment’s fields come from third parties. HMAC_SHA512_V1 is not supported, and the acknowledgement is unconfirmed.',
  },
  sdk: 'Redsys’s API library for PHP, Java or .NET',
  scheme: {
    algorithm: 'hmac-sha512',
    key: { encoding: 'text', derive: { by: 'aes-128-cbc', of: ORDER, as: 'base64' } },
    signature,
    message,
    unless: V1,
  },
  variants: [
    {
      algorithm: 'hmac-sha256',
      key: { encoding: 'base64', derive: { by: 'des-ede3-cbc', of: ORDER } },
      signature: { ...signature, style: 'padded' },
      message,
      when: V1,
    },
  ],
  secret: {
    label: 'Signing key',
    hint: 'The terminal’s signing key, from the administration portal.',
    issuer: 'provider',
  },
  setup: [
    'Pass this URL as DS_MERCHANT_MERCHANTURL when you start a payment.',
    'Paste the terminal’s signing key here.',
  ],
  eventId: [`${parameter('Ds_Order')}:${parameter('Ds_TransactionType')}:${parameter('Ds_Response')}`],
  eventType: [`response.${parameter('Ds_Response')}`],
  duplicates: { uniqueValues: ['{form:Ds_MerchantParameters|sha256}'] },
  // The currency is ISO 4217's number, so the amount's decimals are not known here.
  payment: {
    amount: [parameter('Ds_Amount')],
    currency: [parameter('Ds_Currency')],
    status: [parameter('Ds_Response')],
    reference: ORDER,
    objectId: ORDER,
  },
  acknowledge: { status: [200] },
  sample: {
    events: ['response.0000', 'response.0190'],
    build: ({ event, digits }) => {
      const parameters = {
        Ds_Order: digits(12),
        Ds_Amount: '2495',
        Ds_Currency: '978',
        Ds_MerchantCode: digits(9),
        Ds_Terminal: '001',
        Ds_TransactionType: '0',
        Ds_Response: event.split('.')[1],
      }
      return {
        body: new URLSearchParams({
          Ds_SignatureVersion: 'HMAC_SHA512_V2',
          Ds_MerchantParameters: Buffer.from(JSON.stringify(parameters)).toString('base64url'),
        }),
      }
    },
  },
})
