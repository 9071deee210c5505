import { defineProvider } from '../provider'

export const cashfree = defineProvider({
  id: 'cashfree',
  name: 'Cashfree',
  docsUrl: 'https://www.cashfree.com/docs/payments/online/webhooks/signature-verification',
  evidence: {
    level: 'sdk',
    note: 'The docs seem to put a dot after the timestamp; the SDK, followed here, does not. The acknowledgement rule is unconfirmed.',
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
  eventType: ['{json:type}'],
  payment: {
    amount: ['{json:data.payment.payment_amount}'],
    currency: ['{json:data.payment.payment_currency}'],
    status: ['{json:data.payment.payment_status}'],
    reference: ['{json:data.order.order_id}'],
    objectId: ['{json:data.payment.cf_payment_id}'],
    orderedBy: ['{json:event_time}'],
  },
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
