import { defineProvider } from '../provider'

export const xendit = defineProvider({
  id: 'xendit',
  name: 'Xendit',
  region: 'Asia and the Pacific',
  countries: ['Indonesia', 'Philippines'],
  docsUrl: 'https://docs.xendit.co/docs/handling-webhooks',
  evidence: { level: 'docs', note: 'The webhook-id header is unconfirmed.' },
  scheme: { algorithm: 'token', signature: { header: 'x-callback-token', encoding: 'text' }, message: '' },
  secret: {
    label: 'Verification token',
    hint: 'In the dashboard’s webhook settings. Test and live differ.',
    issuer: 'provider',
    lookalikes: [{ pattern: /^xnd_/, text: 'a Xendit API key, not the verification token' }],
  },
  setup: [
    'In the webhook settings, enter this URL for each product that you use.',
    'Paste the verification token here.',
  ],
  eventId: ['{header:webhook-id}'],
  eventType: ['{json:event}'],
  payment: {
    amount: ['{json:data.request_amount}', '{json:data.amount}', '{json:amount}'],
    currency: ['{json:data.currency}', '{json:currency}'],
    status: ['{json:data.status}', '{json:status}'],
    reference: ['{json:data.reference_id}', '{json:external_id}'],
    objectId: ['{json:data.payment_id}', '{json:data.id}', '{json:id}'],
  },
  acknowledge: { status: '2xx', withinSeconds: 30 },
  retries: {
    certainty: 'known',
    seconds: [900, 2700, 7200, 10_800, 21_600, 43_200],
    text: 'After 15 and 45 min, then 2, 3, 6 and 12 h.',
  },
  sample: {
    events: ['payment.succeeded', 'payment.failed'],
    build: ({ event, uuid, token, digits, iso }) => ({
      headers: { 'webhook-id': token(32) },
      body: {
        event,
        created: iso,
        data: {
          id: `py-${uuid}`,
          reference_id: `order-${digits(5)}`,
          amount: 150000,
          currency: 'IDR',
          status: event.split('.')[1]?.toUpperCase(),
        },
      },
    }),
  },
})
