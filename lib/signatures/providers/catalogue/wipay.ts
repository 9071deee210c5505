import type { Fields } from '@/lib/signatures/scheme/fields'
import type { Check } from '../check'
import { clip } from '../clip'
import { isPlainName, type PaymentFields } from '../payment'
import { defineProvider, type SampleSeed } from '../provider'

const EVENT_PREFIXES = new Map([
  ['payments_api', 'payment.'],
  ['wapi', 'withdrawal.'],
])
const ECHOES = { 'X-WiPay-Webhook-Id': 'id', 'X-WiPay-Webhook-Event': 'event' }

const usual: PaymentFields = {
  amount: ['{json:data.amount}', '{json:data.total}'],
  currency: ['{json:data.currency}'],
  status: ['{json:data.status}'],
  reference: ['{json:data.order_id}', '{json:data.reference}'],
  objectId: ['{json:data.transaction_id}', '{json:data.withdrawal_id}', '{json:data.id}'],
  orderedBy: ['{json:occurred_at}'],
}

/** A withdrawal's `status` is a number, and a refund's or chargeback's is the payment's. Their event's name is clearer. */
function payment(eventType: string): PaymentFields {
  const name = eventType.slice(eventType.indexOf('.') + 1)
  const isNamed = /^(withdrawal\.|payment\.(refund|chargeback|fraud))/.test(eventType) && isPlainName(name)
  return isNamed ? { ...usual, status: [name] } : usual
}

function sampleData({ event, digits, iso }: SampleSeed): object {
  const money = { amount: '350.00', currency: 'TTD' }
  if (event === 'webhook.test') return {}
  if (!event.startsWith('withdrawal.'))
    return {
      transaction_id: `SB-${digits(10)}`,
      order_id: `order-${digits(5)}`,
      ...money,
      status: event.split('.')[1],
    }
  return {
    ...money,
    bank_account: digits(12),
    bank_account_type: 'chequing',
    bank_branch: 'Port of Spain',
    bank_name: 'Example Bank',
    created_at: iso,
    deleted_at: null,
    email: null,
    fee_amount: '5.00',
    id_number: null,
    id_type: null,
    name_in_bank: 'Test Merchant',
    status: event === 'withdrawal.transaction_completed' ? 2 : 1,
  }
}

const isTest = (fields: Fields): boolean => fields.json('event') === 'webhook.test'

function warnings(fields: Fields): Check[] {
  const checks: Check[] = []
  for (const [header, path] of Object.entries(ECHOES)) {
    const echoed = fields.header(header)
    const signed = fields.json(path)
    if (echoed !== undefined && signed !== undefined && echoed !== signed)
      checks.push({ code: 'header_disagrees', header })
  }
  const family = fields.json('api_family')
  const event = fields.json('event')
  if (family && event && !isTest(fields) && !event.startsWith(EVENT_PREFIXES.get(family) ?? '\0')) {
    checks.push({ code: 'wrong_family', found: `${clip(event, 60)} from ${clip(family, 40)}` })
  }
  const version = fields.header('X-WiPay-Webhook-Version')
  if (version !== undefined && version !== 'v1')
    checks.push({ code: 'unknown_version', found: clip(version, 40) })
  return checks
}

export const wipay = defineProvider({
  id: 'wipay',
  name: 'WiPay',
  isCore: true,
  docsUrl: 'https://docs.wipayfinancial.com/webhooks',
  evidence: {
    level: 'docs',
    note: 'Checked against the documentation, not live traffic. Several third-party integrations sign the timestamp too, and cite the same page, so that is an option.',
  },
  scheme: {
    algorithm: 'hmac-sha256',
    signature: { header: 'X-WiPay-Webhook-Signature', prefix: 'sha256=', encoding: 'hex' },
    timestamp: { header: 'X-WiPay-Webhook-Timestamp', unit: 's', toleranceSeconds: 300 },
    message: '{body}',
  },
  choices: [
    {
      name: 'signsTimestamp',
      label: 'The signature covers the timestamp',
      help: 'WiPay’s docs sign the body alone. Several public integrations sign {timestamp}.{body}.',
      scheme: { message: '{timestamp}.{body}' },
    },
  ],
  secret: {
    label: 'Signing secret',
    hint: 'WiPay shows it once, when the webhook endpoint is created or its secret is rotated.',
    issuer: 'provider',
  },
  setup: [
    'At WiPay, create a webhook endpoint with this endpoint’s public HTTPS URL. One endpoint serves one API family: payments or withdrawals.',
    'Copy the signing secret, which is shown only once, and paste it here.',
    'Press WiPay’s test button. Repeated failures disable the endpoint there, so consider acknowledging failures while you set up.',
  ],
  urlRule: 'public-https',
  eventId: ['{json:id}', '{header:X-WiPay-Webhook-Id}'],
  eventType: ['{json:event}', '{header:X-WiPay-Webhook-Event}'],
  duplicates: { idIsUnique: true },
  echoes: ECHOES,
  payment,
  retries: {
    certainty: 'partial',
    seconds: [60, 120, 300, 600, 900, 1800, 3600, 7200, 14_400, 28_800],
    repeatsLast: true,
    text: 'After 1, 2, 5, 10, 15 and 30 min, then 1, 2, 4 and 8 h, then every 8 h until a window of unstated length closes.',
  },
  warnings,
  isTest,
  ownHeaders: ['X-WiPay-Webhook-Id', 'X-WiPay-Webhook-Event', 'X-WiPay-Webhook-Version'],
  sample: {
    events: [
      'payment.success',
      'payment.failed',
      'withdrawal.being_processed_by_bank',
      'withdrawal.transaction_completed',
      'webhook.test',
    ],
    build: (seed) => ({
      headers: {
        Accept: 'application/json',
        'X-WiPay-Webhook-Event': seed.event,
        'X-WiPay-Webhook-Id': seed.uuid,
        'X-WiPay-Webhook-Version': 'v1',
      },
      body: {
        id: seed.uuid,
        api_family: seed.event.startsWith('withdrawal.') ? 'wapi' : 'payments_api',
        event: seed.event,
        occurred_at: seed.iso.replace(/\.\d+Z$/, '+00:00'),
        data: sampleData(seed),
        meta: {},
      },
    }),
  },
})
