import { isoDecimals } from '../minor-units'
import { defineProvider } from '../provider'

export const vippsMobilepay = defineProvider({
  id: 'vipps-mobilepay',
  name: 'Vipps MobilePay',
  region: 'Europe',
  countries: ['Norway', 'Denmark', 'Finland'],
  docsUrl: 'https://developer.vippsmobilepay.com/docs/APIs/webhooks-api/request-authentication/',
  evidence: { level: 'vector', note: 'The acknowledgement is unconfirmed.' },
  scheme: {
    algorithm: 'hmac-sha256',
    signature: {
      header: 'Authorization',
      prefix: 'HMAC-SHA256 SignedHeaders=x-ms-date;host;x-ms-content-sha256&Signature=',
      encoding: 'base64',
    },
    timestamp: { header: 'x-ms-date', unit: 'http' },
    bodyDigest: { header: 'x-ms-content-sha256', hash: 'sha256', encoding: 'base64' },
    message: '{method}\\n{path}\\n{timestamp};{host};{header:x-ms-content-sha256}',
  },
  secret: {
    label: 'Webhook secret',
    hint: 'It is returned once, when you register the webhook.',
    issuer: 'provider',
  },
  setup: [
    'Register a webhook with this URL through the Webhooks API.',
    'Paste the returned secret here. The URL is signed, so the public URL must be exactly what you registered.',
  ],
  urlRule: 'https',
  eventId: ['{json:pspReference}:{json:name}'],
  eventType: ['{json:name}', '{json:eventType}'],
  payment: {
    amount: ['{json:amount.value}'],
    currency: ['{json:amount.currency}'],
    status: ['{json:name} success={json:success}'],
    reference: ['{json:reference}'],
    objectId: ['{json:reference}'],
    orderedBy: ['{json:timestamp}'],
  },
  amountDecimals: isoDecimals(),
  sample: {
    events: ['AUTHORIZED', 'CAPTURED'],
    build: ({ event, uuid, digits, iso }) => ({
      body: {
        msn: digits(6),
        reference: `order-${digits(8)}`,
        pspReference: uuid,
        name: event,
        amount: { currency: 'NOK', value: 39900 },
        timestamp: iso,
        success: true,
      },
    }),
  },
})
