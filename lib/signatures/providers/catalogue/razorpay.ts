import { isoDecimals } from '../minor-units'
import { isPlainName, type PaymentFields } from '../payment'
import { defineProvider } from '../provider'
import { retriesForHours } from '../retries'

/** The event names its entity last before the action, as in `payment.dispute.won`. A payment beside it is context. */
function payment(eventType: string): PaymentFields {
  const named = eventType.split('.').at(-2)
  const own = (field: string): string =>
    `{json:payload.${isPlainName(named) ? named : 'payment'}.entity.${field}}`
  // These have no amount of their own, and tell of the payment that came in.
  const tellsOfPayment = ['subscription', 'virtual_account', 'qr_code'].includes(named ?? '')
  const money = (field: string): string[] => [
    tellsOfPayment ? `{json:payload.payment.entity.${field}}` : own(field),
  ]
  return {
    amount: eventType.endsWith('.partially_paid') ? [own('amount_paid')] : money('amount'),
    currency: money('currency'),
    status: [own('status')],
    reference: [own('order_id'), '{json:payload.payment.entity.order_id}', own('reference_id')],
    objectId: [own('id')],
    orderedBy: ['{json:created_at}'],
  }
}

export const razorpay = defineProvider({
  id: 'razorpay',
  name: 'Razorpay',
  region: 'Asia and the Pacific',
  countries: ['India'],
  docsUrl: 'https://razorpay.com/docs/webhooks/validate-test/',
  evidence: {
    level: 'vector',
    note: 'The Node SDK is an oracle in the tests.',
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
  payment,
  amountDecimals: isoDecimals(),
  acknowledge: { status: '2xx', withinSeconds: 5 },
  retries: retriesForHours(24, 'With growing waits, for 24 h.'),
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
