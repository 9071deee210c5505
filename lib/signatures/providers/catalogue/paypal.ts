import type { Fields } from '@/lib/signatures/scheme/fields'
import { addAmounts } from '../minor-units'
import { byEventType, type PaymentFields } from '../payment'
import { defineProvider } from '../provider'
import { retriesForHours } from '../retries'

const MAX_PURCHASE_UNITS = 10

const usual: PaymentFields = {
  amount: ['{json:resource.amount.value}', '{json:resource.amount.total}'],
  currency: ['{json:resource.amount.currency_code}', '{json:resource.amount.currency}'],
  status: ['{json:resource.status}', '{json:resource.state}'],
  reference: ['{json:resource.invoice_id}', '{json:resource.custom_id}'],
  objectId: ['{json:resource.id}'],
  orderedBy: ['{json:create_time}'],
}

const resourcePayment = byEventType(usual, {
  'CUSTOMER.DISPUTE.*': {
    amount: ['{json:resource.dispute_amount.value}'],
    currency: ['{json:resource.dispute_amount.currency_code}'],
    objectId: ['{json:resource.dispute_id}'],
  },
  'PAYMENT.PAYOUTS-ITEM.*': {
    amount: ['{json:resource.payout_item.amount.value}'],
    currency: ['{json:resource.payout_item.amount.currency}'],
    status: ['{json:resource.transaction_status}'],
    objectId: ['{json:resource.payout_item_id}'],
  },
})

/** An order's amount is the sum of its purchase units, if they have one currency. Null for any other resource. */
function orderPayment(fields: Fields): PaymentFields | null {
  const units = fields.items('resource.purchase_units.*.amount', MAX_PURCHASE_UNITS)
  if (units.length === 0) return null
  const first = (path: string): string => `{json:resource.purchase_units.0.${path}}`
  const order = { ...usual, reference: [first('invoice_id'), first('custom_id')] }
  if (new Set(units.map((unit) => unit.json('currency_code'))).size > 1) return order
  const total =
    units.length === 1 ? first('amount.value') : addAmounts(units.map((unit) => unit.json('value') ?? ''))
  return { ...order, amount: total ? [total] : [], currency: [first('amount.currency_code')] }
}

export const paypal = defineProvider({
  id: 'paypal',
  name: 'PayPal',
  region: 'Worldwide',
  docsUrl: 'https://developer.paypal.com/api/rest/webhooks/rest/',
  evidence: {
    level: 'vector',
    note: 'The pasted certificate is trusted as it is: its chain is not checked, and PAYPAL-CERT-URL is never fetched. The acknowledgement rule and the retries come from third parties.',
  },
  scheme: {
    algorithm: 'rsa-sha256',
    signature: { header: 'PAYPAL-TRANSMISSION-SIG', encoding: 'base64' },
    timestamp: { header: 'PAYPAL-TRANSMISSION-TIME', unit: 'iso' },
    message: '{header:PAYPAL-TRANSMISSION-ID}|{timestamp}|{option:webhookId}|{body|crc32}',
  },
  textOptions: [
    {
      name: 'webhookId',
      label: 'Webhook ID',
      help: 'Shown beside the webhook in the app’s settings; WEBHOOK_ID for the simulator. It is signed, but not sent.',
      isSecret: false,
      isRequired: true,
    },
  ],
  secret: {
    label: 'Certificate',
    hint: 'The certificate that a delivery’s PAYPAL-CERT-URL header names. Download it only from a paypal.com address.',
    issuer: 'provider',
  },
  setup: [
    'In the developer dashboard, add a webhook with this URL to your app, and enter its webhook ID here.',
    'After the first delivery, download the certificate that its PAYPAL-CERT-URL header names, if that is a paypal.com address.',
    'Paste the certificate here and verify the stored deliveries again.',
  ],
  eventId: ['{json:id}'],
  eventType: ['{json:event_type}'],
  duplicates: { ignore: [{ header: 'PAYPAL-TRANSMISSION-ID' }] },
  payment: (eventType, fields) => orderPayment(fields) ?? resourcePayment(eventType, fields),
  retries: retriesForHours(72, '25 retries within three days.', 25),
  ownHeaders: ['PAYPAL-TRANSMISSION-ID', 'PAYPAL-CERT-URL'],
  sample: {
    events: ['PAYMENT.CAPTURE.COMPLETED', 'PAYMENT.CAPTURE.PENDING'],
    build: ({ event, uuid, token, digits, iso }) => {
      const id = (): string => token(17).toUpperCase()
      const resource = {
        id: id(),
        status: event.split('.')[2],
        amount: { value: '57.00', currency_code: 'USD' },
        invoice_id: `INV-${digits(5)}`,
      }
      return {
        headers: { 'PAYPAL-TRANSMISSION-ID': uuid, 'PAYPAL-AUTH-ALGO': 'SHA256withRSA' },
        body: {
          id: `WH-${id()}-${id()}`,
          create_time: iso,
          resource_type: 'capture',
          event_type: event,
          resource,
        },
      }
    },
  },
})
