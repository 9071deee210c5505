import { textReply } from '../acknowledge'
import { defineProvider } from '../provider'

export const paynow = defineProvider({
  id: 'paynow',
  name: 'Paynow (mBank)',
  region: 'Europe',
  countries: ['Poland'],
  docsUrl: 'https://docs.paynow.pl/',
  evidence: {
    level: 'vector',
    note: 'The reply of 202 follows the PHP SDK’s sample. That 200 counts too is unconfirmed.',
  },
  scheme: {
    algorithm: 'hmac-sha256',
    signature: { header: 'Signature', encoding: 'base64' },
    message: '{body}',
  },
  secret: {
    label: 'Signature key',
    hint: 'In the shop’s authentication settings, beside the API key, which looks just like it.',
    issuer: 'provider',
  },
  setup: [
    'In the shop’s settings, enter this URL as the notification address.',
    'Paste the signature key here.',
  ],
  eventId: ['{json:paymentId}:{json:status}'],
  eventType: ['{json:status}'],
  payment: {
    status: ['{json:status}'],
    reference: ['{json:externalId}'],
    objectId: ['{json:paymentId}'],
    orderedBy: ['{json:modifiedAt}'],
  },
  acknowledge: { status: [200, 202] },
  reply: { ...textReply(''), status: 202 },
  marks: { '{json:paymentId}{json:modifiedAt}': /./ },
  sample: {
    events: ['CONFIRMED', 'REJECTED'],
    build: ({ event, token, digits, iso }) => ({
      body: {
        paymentId: [4, 3, 3, 3].map(token).join('-').toUpperCase(),
        externalId: `order-${digits(5)}`,
        status: event,
        modifiedAt: iso.slice(0, 19),
      },
    }),
  },
})
