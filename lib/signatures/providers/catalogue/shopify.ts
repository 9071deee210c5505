import type { Scheme } from '@/lib/signatures/scheme/scheme'
import { defineProvider } from '../provider'

const signedIn = (header: string): Scheme => ({
  algorithm: 'hmac-sha256',
  signature: { header, encoding: 'base64' },
  message: '{body}',
})

export const shopify = defineProvider({
  id: 'shopify',
  name: 'Shopify',
  docsUrl: 'https://shopify.dev/docs/apps/build/webhooks/subscribe/https',
  evidence: { level: 'vector', note: 'The 5 s limit is unconfirmed.' },
  scheme: signedIn('X-Shopify-Hmac-Sha256'),
  variants: [signedIn('shopify-hmac-sha256')],
  secret: {
    label: 'Client secret',
    hint: 'The app’s client secret. A webhook made in a store’s notification settings is signed with the key shown on that page instead.',
    issuer: 'provider',
    lookalikes: [
      { pattern: /^shp(at|ca|pa|ua)_/, text: 'a Shopify access token, not the app’s client secret' },
    ],
  },
  setup: [
    'Subscribe to a topic with this URL, in the app’s configuration or the store’s notification settings.',
    'Paste the matching secret here.',
  ],
  // One event can reach an endpoint under several topics, each with its own webhook id.
  eventId: [
    '{header:X-Shopify-Event-Id}',
    '{header:shopify-event-id}',
    '{header:X-Shopify-Webhook-Id}',
    '{header:shopify-webhook-id}',
  ],
  claims: [
    '{header:X-Shopify-Event-Id}[ {header:X-Shopify-Topic}]',
    '{header:shopify-event-id}[ {header:shopify-topic}]',
    '{header:X-Shopify-Webhook-Id}',
    '{header:shopify-webhook-id}',
  ],
  eventType: ['{header:X-Shopify-Topic}', '{header:shopify-topic}'],
  payment: {
    amount: ['{json:total_price}'],
    currency: ['{json:currency}'],
    status: ['{json:financial_status}'],
    reference: ['{json:name}'],
    objectId: ['{json:admin_graphql_api_id}'],
    orderedBy: ['{json:updated_at}'],
  },
  acknowledge: { status: '2xx', withinSeconds: 5 },
  ownHeaders: ['X-Shopify-Topic', 'shopify-topic'],
  sample: {
    events: ['orders/paid', 'orders/updated'],
    build: ({ event, uuid, digits, iso }) => {
      const id = digits(13)
      return {
        headers: {
          'X-Shopify-Topic': event,
          'X-Shopify-Shop-Domain': 'example.myshopify.com',
          'X-Shopify-Event-Id': uuid,
          'X-Shopify-Triggered-At': iso,
        },
        body: {
          id: Number(id),
          admin_graphql_api_id: `gid://shopify/Order/${id}`,
          name: `#${digits(4)}`,
          total_price: '86.00',
          currency: 'CAD',
          financial_status: 'paid',
          updated_at: iso,
        },
      }
    },
  },
})
