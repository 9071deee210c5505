import { defineProvider } from '../provider'

export const payos = defineProvider({
  id: 'payos',
  name: 'payOS',
  region: 'Asia and the Pacific',
  countries: ['Vietnam'],
  docsUrl: 'https://payos.vn/docs/tich-hop-webhook/kiem-tra-du-lieu-voi-signature/',
  evidence: {
    level: 'vector',
    note: 'The Node SDK is an oracle in the tests. The acknowledgement is unconfirmed.',
  },
  sdk: 'webhooks.verify of payOS’s SDK',
  scheme: {
    algorithm: 'hmac-sha256',
    signature: { json: 'signature', encoding: 'hex' },
    message: '{fields}',
    fields: {
      from: 'json',
      path: 'data',
      emptyWords: ['null', 'undefined'],
      nested: 'sortedJson',
      order: 'sorted',
      pair: '{name}={value}',
      joiner: '&',
    },
  },
  secret: {
    label: 'Checksum key',
    hint: 'The payment channel’s checksum key. It is neither the API key nor the client id.',
    issuer: 'provider',
  },
  setup: [
    'Paste the checksum key here first, since payOS tests the URL with a signed request.',
    'Enter this URL as the payment channel’s webhook URL.',
  ],
  eventId: ['{json:data.orderCode}:{json:data.reference}'],
  eventType: ['payment.{json:data.code}'],
  payment: {
    amount: ['{json:data.amount}'],
    currency: ['{json:data.currency}'],
    status: ['{json:data.code}'],
    reference: ['{json:data.orderCode}'],
    objectId: ['{json:data.paymentLinkId}', '{json:data.orderCode}'],
  },
  marks: { '{json:data.orderCode}': /./ },
  sample: {
    events: ['payment.00'],
    build: ({ token, digits }) => ({
      body: {
        code: '00',
        desc: 'success',
        success: true,
        data: {
          orderCode: Number(digits(8)),
          amount: 350000,
          currency: 'VND',
          description: 'Cà phê',
          reference: `FT${digits(14)}`,
          paymentLinkId: token(32),
          code: '00',
          counterAccountName: null,
        },
      },
    }),
  },
})
