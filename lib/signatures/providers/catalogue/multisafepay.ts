import { defineProvider } from '../provider'

export const multisafepay = defineProvider({
  id: 'multisafepay',
  name: 'MultiSafepay',
  region: 'Europe',
  countries: ['Netherlands'],
  docsUrl: 'https://docs.multisafepay.com/docs/webhook',
  evidence: { level: 'vector', note: 'Only notifications by POST are signed.' },
  sdk: 'Notification::verifyNotification of MultiSafepay’s PHP SDK',
  scheme: {
    algorithm: 'hmac-sha512',
    key: { encoding: 'text', derive: { by: 'trim' } },
    signature: { header: 'Auth', wrapper: { encoding: 'base64' }, separator: ':', encoding: 'hex' },
    timestamp: { position: 'first', unit: 's', toleranceSeconds: 600, allowsFuture: true },
    message: '{timestamp}:{body}',
  },
  secret: { label: 'API key', hint: 'The website’s API key, under Websites.', issuer: 'provider' },
  setup: [
    'Pass this URL as notification_url, with notification_method POST.',
    'Paste the website’s API key here.',
  ],
  unsignedHint: 'MultiSafepay signs only if notification_method is POST.',
  eventId: ['{json:order_id}:{json:status}'],
  eventType: ['order.{json:status}'],
  payment: {
    amount: ['{json:amount}'],
    currency: ['{json:currency}'],
    status: ['{json:status}'],
    reference: ['{json:order_id}'],
    objectId: ['{json:order_id}'],
  },
  amountDecimals: () => 2,
  acknowledge: { status: [200], body: 'OK', bodyWithinChars: 100 },
  sample: {
    events: ['order.completed', 'order.cancelled'],
    build: ({ event, digits }) => ({
      body: {
        order_id: `order-${digits(8)}`,
        transaction_id: Number(digits(10)),
        status: event.split('.')[1],
        amount: 5995,
        currency: 'EUR',
        payment_details: { type: 'IDEAL' },
      },
    }),
  },
})
