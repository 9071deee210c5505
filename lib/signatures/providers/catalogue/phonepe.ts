import { defineProvider } from '../provider'

export const phonepe = defineProvider({
  id: 'phonepe',
  name: 'PhonePe',
  region: 'Asia and the Pacific',
  countries: ['India'],
  docsUrl:
    'https://developer.phonepe.com/payment-gateway/website-integration/standard-checkout/api-integration/api-reference/webhook',
  evidence: {
    level: 'vector',
    note: 'The header is the same for every request, so it is masked, and the body is not signed.',
  },
  sdk: 'validateCallback of PhonePe’s SDK',
  scheme: {
    algorithm: 'token',
    key: { encoding: 'text', derive: { by: 'sha256' } },
    signature: { header: 'Authorization', encoding: 'hex' },
    message: '',
  },
  secret: {
    label: 'Username and password',
    hint: 'The webhook’s own, as username:password.',
    issuer: 'provider',
    shape: { pattern: /.:./, text: 'is written as username:password' },
  },
  setup: [
    'In the dashboard’s developer settings, create a webhook with this URL, a username and a password.',
    'Enter both here, with a colon between them.',
  ],
  urlRule: 'https',
  eventId: ['{json:payload.refundId}:{json:payload.state}', '{json:payload.orderId}:{json:payload.state}'],
  eventType: ['{json:event}', '{json:type}'],
  payment: {
    amount: ['{json:payload.amount}'],
    currency: ['INR'],
    status: ['{json:payload.state}'],
    reference: ['{json:payload.merchantOrderId}', '{json:payload.originalMerchantOrderId}'],
    objectId: ['{json:payload.refundId}', '{json:payload.orderId}'],
  },
  amountDecimals: () => 2,
  acknowledge: { status: '2xx', withinSeconds: 3 },
  marks: { '{json:payload.state}': /./ },
  sample: {
    events: ['checkout.order.completed', 'checkout.order.failed'],
    build: ({ event, digits }) => ({
      body: {
        event,
        payload: {
          orderId: `OMO${digits(22)}`,
          merchantOrderId: `order-${digits(5)}`,
          state: event.split('.')[2]?.toUpperCase(),
          amount: 149900,
        },
      },
    }),
  },
})
