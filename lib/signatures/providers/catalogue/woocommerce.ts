import { defineProvider } from '../provider'

export const woocommerce = defineProvider({
  id: 'woocommerce',
  name: 'WooCommerce',
  region: 'Worldwide',
  docsUrl: 'https://woocommerce.com/document/webhooks/',
  evidence: {
    level: 'sdk',
    note: 'From the sender’s source. A site’s filter can change the hash; use a custom scheme then.',
  },
  scheme: {
    algorithm: 'hmac-sha256',
    signature: { header: 'X-WC-Webhook-Signature', encoding: 'base64' },
    message: '{body}',
  },
  secret: {
    label: 'Secret',
    hint: 'You choose it in the webhook’s settings. Avoid & < > and quotes, which WordPress escapes.',
    issuer: 'user',
  },
  setup: [
    'Under WooCommerce, Settings, Advanced, Webhooks, add a webhook with this URL as the delivery URL.',
    'Enter the same secret there and here.',
  ],
  // Two deliveries of one webhook in the same second share their id.
  eventId: ['{header:X-WC-Webhook-Delivery-ID}'],
  eventType: ['{header:X-WC-Webhook-Topic}'],
  payment: {
    amount: ['{json:total}'],
    currency: ['{json:currency}'],
    status: ['{json:status}'],
    reference: ['{json:number}'],
    objectId: ['{json:order_key}'],
    orderedBy: ['{json:date_modified_gmt}'],
  },
  acknowledge: { status: { from: 200, to: 302 } },
  retries: {
    certainty: 'known',
    seconds: [],
    text: 'WooCommerce does not retry, and disables a webhook that keeps failing.',
  },
  handshake: {
    text: 'The unsigned ping that is sent when a webhook is saved is answered with 200.',
    proof: 'none',
    matches: ({ request: { method, body } }) =>
      method === 'POST' && body.length < 40 && /^webhook_id=\d+$/.test(body.toString()),
    answer: () => null,
  },
  ownHeaders: ['X-WC-Webhook-Topic', 'X-WC-Webhook-Source'],
  sample: {
    events: ['order.created', 'order.updated'],
    build: ({ event, uuid, token, digits, iso }) => {
      const number = digits(4)
      return {
        headers: {
          'X-WC-Webhook-Source': 'https://shop.example/',
          'X-WC-Webhook-Topic': event,
          'X-WC-Webhook-Delivery-ID': uuid.replaceAll('-', ''),
        },
        body: {
          id: Number(number),
          number,
          order_key: `wc_order_${token(13)}`,
          status: 'processing',
          currency: 'EUR',
          total: '31.40',
          date_modified_gmt: iso.slice(0, 19),
        },
      }
    },
  },
})
