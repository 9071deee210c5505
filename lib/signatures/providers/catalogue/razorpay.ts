import { defineProvider } from '../provider'

export const razorpay = defineProvider({
  id: 'razorpay',
  name: 'Razorpay',
  docsUrl: 'https://razorpay.com/docs/webhooks/validate-test/',
  evidence: {
    level: 'vector',
    note: 'The Node SDK is an oracle in the tests. The event id header is unconfirmed.',
  },
  scheme: {
    algorithm: 'hmac-sha256',
    signature: { header: 'X-Razorpay-Signature', encoding: 'hex' },
    message: '{body}',
  },
  secret: {
    label: 'Webhook secret',
    hint: 'You choose it when adding the webhook. It is not the API key secret.',
    issuer: 'user',
    lookalikes: [{ pattern: /^rzp_(test|live)_/, text: 'a Razorpay key id, not the webhook secret' }],
  },
  setup: [
    'In the dashboard’s webhook settings, add this URL, and enter the same secret there and here.',
    'Retries of older events keep the old secret, so rotate with a grace period.',
  ],
  eventId: ['{header:x-razorpay-event-id}'],
  eventType: ['{json:event}'],
  payment: {
    amount: ['{json:payload.payment.entity.amount}'],
    currency: ['{json:payload.payment.entity.currency}'],
    status: ['{json:payload.payment.entity.status}'],
    reference: ['{json:payload.payment.entity.order_id}'],
    objectId: ['{json:payload.payment.entity.id}'],
    orderedBy: ['{json:created_at}'],
  },
  acknowledge: { status: '2xx', withinSeconds: 5 },
  ownHeaders: ['x-razorpay-event-id'],
  sample: {
    events: ['payment.captured', 'payment.failed'],
    build: ({ event, token, seconds }) => {
      const entity = {
        id: `pay_${token(14)}`,
        entity: 'payment',
        amount: 149900,
        currency: 'INR',
        status: event.split('.')[1],
        order_id: `order_${token(14)}`,
        method: 'upi',
      }
      return {
        headers: { 'x-razorpay-event-id': token(14) },
        body: {
          entity: 'event',
          event,
          contains: ['payment'],
          payload: { payment: { entity } },
          created_at: seconds,
        },
      }
    },
  },
})
