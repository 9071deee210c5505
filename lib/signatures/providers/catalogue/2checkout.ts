import { computeDigest } from '@/lib/signatures/scheme/digest'
import type { Scheme } from '@/lib/signatures/scheme/scheme'
import { textReply } from '../acknowledge'
import { defineProvider } from '../provider'

/** The strongest signature that an IPN carries decides the receipt's hash. */
const RECEIPTS = [
  { field: 'SIGNATURE_SHA3_256', hash: 'sha3-256' },
  { field: 'SIGNATURE_SHA2_256', hash: 'sha256' },
  { field: 'HASH', hash: 'md5' },
] as const

const ipn = (algorithm: Scheme['algorithm'], form: string): Scheme => ({
  algorithm,
  signature: { form, encoding: 'hex' },
  message: '{fields}',
  fields: {
    from: 'form',
    except: RECEIPTS.map(({ field }) => field),
    order: 'grouped',
    pair: '{value|length}{value}',
    joiner: '',
  },
})

const compactDate = (ms: number): string => new Date(ms).toISOString().replace(/\D/g, '').slice(0, 14)

export const twoCheckout = defineProvider({
  id: '2checkout',
  name: '2Checkout',
  region: 'Worldwide',
  docsUrl: 'https://verifone.cloud/docs/2checkout/API-Integration/Webhooks',
  evidence: {
    level: 'vector',
    note: 'The vector is of the legacy INS. The IPN and its receipt follow the PHP SDK. INS’s newer hash field is not read, and its acknowledgement is unconfirmed.',
  },
  sdk: 'IpnSignature of 2checkout/2checkout-php-sdk',
  scheme: ipn('hmac-sha256', 'SIGNATURE_SHA2_256'),
  variants: [
    ipn('hmac-sha3-256', 'SIGNATURE_SHA3_256'),
    ipn('hmac-md5', 'HASH'),
    {
      algorithm: 'md5',
      signature: { form: 'md5_hash', encoding: 'hex', style: 'upperCase' },
      message: '{form:sale_id}{form:vendor_id}{form:invoice_id}{secret}',
      when: { form: 'md5_hash' },
    },
  ],
  secret: {
    label: 'Secret key',
    hint: 'The secret key for IPN, or the secret word for INS. Give each kind an endpoint of its own.',
    issuer: 'provider',
  },
  setup: [
    'Under Integrations, Webhooks & API, add this URL as an IPN URL, with SHA-2 or SHA-3.',
    'Paste the secret key here.',
  ],
  eventId: ['{form:message_id}', '{form:REFNO}:{form:ORDERSTATUS}'],
  eventType: ['{form:message_type}', '{form:MESSAGE_TYPE}', '{form:ORDERSTATUS}'],
  duplicates: { ignore: [{ form: 'IPN_DATE' }, { form: 'timestamp' }] },
  payment: {
    amount: ['{form:IPN_TOTALGENERAL}', '{form:invoice_list_amount}'],
    currency: ['{form:CURRENCY}', '{form:list_currency}'],
    status: ['{form:ORDERSTATUS}', '{form:invoice_status}'],
    reference: ['{form:REFNOEXT}', '{form:vendor_order_id}'],
    objectId: ['{form:REFNO}', '{form:sale_id}'],
  },
  acknowledge: { status: [200] },
  receipt: (fields, secret, atMs) => {
    const form = RECEIPTS.find(({ field }) => fields.form(field))
    if (!form) return null
    const date = compactDate(atMs)
    const values = [...['IPN_PID[]', 'IPN_PNAME[]', 'IPN_DATE'].map((name) => fields.form(name) ?? ''), date]
    const parts = values.map((value) => Buffer.from(Buffer.byteLength(value) + value))
    const hmac = computeDigest(`hmac-${form.hash}`, Buffer.from(secret), parts).toString('hex')
    return textReply(
      form.hash === 'md5'
        ? `<EPAYMENT>${date}|${hmac}</EPAYMENT>`
        : `<sig algo="${form.hash}" date="${date}">${hmac}</sig>`,
    )
  },
  sample: {
    events: ['COMPLETE', 'REFUND'],
    build: ({ event, digits, atMs }) => ({
      body: new URLSearchParams({
        REFNO: digits(9),
        REFNOEXT: `order-${digits(5)}`,
        ORDERSTATUS: event,
        CURRENCY: 'USD',
        'IPN_PID[]': digits(8),
        'IPN_PNAME[]': 'Team licence',
        IPN_TOTALGENERAL: '129.00',
        IPN_DATE: compactDate(atMs),
      }),
    }),
  },
})
