import { byEventType } from '../payment'
import { defineProvider } from '../provider'

export const cashfree = defineProvider({
  id: 'cashfree',
  name: 'Cashfree',
  region: 'Asia and the Pacific',
  countries: ['India'],
  docsUrl: 'https://www.cashfree.com/docs/payments/online/webhooks/signature-verification',
  evidence: {
    level: 'sdk',
    note: 'The docs seem to put a dot after the timestamp; the SDK, followed here, does not. The acknowledgement rule and the fields of refunds and disputes are unconfirmed.',
  },
  scheme: {
    algorithm: 'hmac-sha256',
    signature: { header: 'x-webhook-signature', encoding: 'base64' },
    timestamp: { header: 'x-webhook-timestamp', unit: 'auto' },
    message: '{timestamp}{body}',
  },
  secret: {
    label: 'Client secret',
    hint: 'The secret key of the payment gateway’s API keys. Test and production differ.',
    issuer: 'provider',
  },
  setup: [
    'Under Developers, Webhooks, add this URL.',
    'Paste the client secret of the same environment here.',
  ],
  eventId: ['{json:type}:{json:data.payment.cf_payment_id}', '{json:type}:{json:data.refund.cf_refund_id}'],
  eventType: ['{json:type}'],
  payment: byEventType(
    {
      amount: ['{json:data.payment.payment_amount}'],
      currency: ['{json:data.payment.payment_currency}'],
      status: ['{json:data.payment.payment_status}'],
      reference: ['{json:data.order.order_id}'],
      objectId: ['{json:data.payment.cf_payment_id}'],
      orderedBy: ['{json:event_time}'],
    },
    {
      'REFUND_*': {
        amount: ['{json:data.refund.refund_amount}'],
        currency: ['{json:data.refund.refund_currency}'],
        status: ['{json:data.refund.refund_status}'],
        reference: ['{json:data.refund.order_id}'],
        objectId: ['{json:data.refund.cf_refund_id}'],
      },
      'DISPUTE_*': {
        amount: ['{json:data.dispute.dispute_amount}'],
        currency: ['{json:data.order_details.payment_currency}'],
        status: ['{json:data.dispute.dispute_status}'],
        reference: ['{json:data.order_details.order_id}'],
        objectId: ['{json:data.dispute.dispute_id}'],
      },
    },
  ),
  acknowledge: { status: [200] },
  sample: {
    events: ['PAYMENT_SUCCESS_WEBHOOK', 'PAYMENT_FAILED_WEBHOOK'],
    build: ({ event, digits, iso }) => {
      const payment = {
        cf_payment_id: digits(10),
        payment_status: event.split('_')[1],
        payment_amount: 799,
        payment_currency: 'INR',
      }
      return {
        body: { data: { order: { order_id: `order_${digits(6)}` }, payment }, event_time: iso, type: event },
      }
    },
  },
})
