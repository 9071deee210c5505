import type { Fields } from '../../scheme/fields'
import type { Scheme } from '../../scheme/scheme'
import { inCents } from '../minor-units'
import { defineProvider } from '../provider'

// prettier-ignore
const TRANSACTION_FIELDS = [
  'amount_cents', 'created_at', 'currency', 'error_occured', 'has_parent_transaction', 'id', 'integration_id',
  'is_3d_secure', 'is_auth', 'is_capture', 'is_refunded', 'is_standalone_payment', 'is_voided', 'order.id', 'owner',
  'pending', 'source_data.pan', 'source_data.sub_type', 'source_data.type', 'success',
]
const TOKEN_FIELDS = [
  'card_subtype',
  'created_at',
  'email',
  'id',
  'masked_pan',
  'merchant_id',
  'order_id',
  'token',
]
const STATUS_BY_FLAG = {
  pending: 'pending',
  is_voided: 'voided',
  is_refunded: 'refunded',
  success: 'succeeded',
}

/** Any field but the id can be null, and then adds nothing. */
const signing = (paths: string[]): Scheme => ({
  algorithm: 'hmac-sha512',
  signature: { query: 'hmac', encoding: 'hex' },
  message: paths.map((path) => (path === 'id' ? '{json:obj.id}' : `[{json:obj.${path}}]`)).join(''),
})

/** Paymob sends flags, and no status. */
function statusOf(fields: Fields): string[] {
  const raised = Object.entries(STATUS_BY_FLAG).find(([flag]) => fields.json(`obj.${flag}`) === 'true')
  if (raised) return [raised[1]]
  return fields.json('obj.success') === 'false' ? ['failed'] : []
}

export const paymob = defineProvider({
  id: 'paymob',
  name: 'Paymob',
  region: 'Africa and the Middle East',
  countries: ['Egypt', 'Saudi Arabia', 'United Arab Emirates', 'Oman'],
  docsUrl: 'https://developers.paymob.com/',
  evidence: {
    level: 'docs',
    note: 'The test vector and the fields of a saved card come from third parties. The acknowledgement rule is unconfirmed.',
  },
  scheme: { ...signing(TRANSACTION_FIELDS), unless: { json: 'obj.token' } },
  variants: [{ ...signing(TOKEN_FIELDS), when: { json: 'obj.token' } }],
  secret: {
    label: 'HMAC secret',
    hint: 'Under Settings, Account Info. It looks like hex, and is used as text.',
    issuer: 'provider',
    lookalikes: [{ pattern: /^[a-z]{3}_[sp]k_/, text: 'an API key, not the HMAC secret' }],
  },
  setup: [
    'Under Developers, Payment Integrations, enter this URL as the transaction processed callback.',
    'Paste the HMAC secret here.',
  ],
  eventType: ['{json:type}'],
  payment: (_, fields) => ({
    amount: ['{json:obj.amount_cents}'],
    currency: ['{json:obj.currency}'],
    status: statusOf(fields),
    reference: ['{json:obj.id}'],
    objectId: ['{json:obj.id}'],
    orderedBy: ['{json:obj.updated_at}'],
  }),
  amountDecimals: inCents,
  acknowledge: { status: [200] },
  marks: { '{json:type}': /^(TRANSACTION|TOKEN)$/ },
  sample: {
    events: ['TRANSACTION'],
    build: ({ event, digits, iso }) => ({
      body: {
        type: event,
        obj: {
          id: Number(digits(9)),
          pending: false,
          amount_cents: 45_000,
          success: true,
          is_auth: false,
          is_capture: false,
          is_standalone_payment: true,
          is_voided: false,
          is_refunded: false,
          is_3d_secure: true,
          integration_id: Number(digits(7)),
          has_parent_transaction: false,
          order: { id: Number(digits(9)), merchant_order_id: `order-${digits(5)}` },
          created_at: iso.slice(0, -1),
          currency: 'EGP',
          source_data: { pan: '1111', type: 'card', sub_type: 'Visa' },
          error_occured: false,
          owner: Number(digits(6)),
        },
      },
    }),
  },
})
