import type { Scheme } from '@/lib/signatures/scheme/scheme'
import { byEventType } from '../payment'
import { defineProvider } from '../provider'
import { retriesForHours } from '../retries'

const signedIn = (header: string): Scheme => ({
  algorithm: 'hmac-sha256',
  signature: { header, encoding: 'base64' },
  message: '{body}',
})

export const shopify = defineProvider({
  id: 'shopify',
  name: 'Shopify',
  region: 'Worldwide',
  docsUrl: 'https://shopify.dev/docs/apps/build/webhooks/subscribe/https',
  evidence: { level: 'vector', note: 'The limits come from third parties.' },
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
  // The event id is shared by everything that one action causes.
  eventId: [
    '{header:X-Shopify-Webhook-Id}',
    '{header:shopify-webhook-id}',
    '{header:X-Shopify-Event-Id}',
    '{header:shopify-event-id}',
  ],
  eventType: ['{header:X-Shopify-Topic}', '{header:shopify-topic}'],
  payment: byEventType(
    {
      amount: ['{json:total_price}'],
      currency: ['{json:currency}'],
      status: ['{json:financial_status}'],
      reference: ['{json:name}'],
      objectId: ['{json:admin_graphql_api_id}'],
      orderedBy: ['{json:updated_at}'],
    },
    {
      'refunds/create': {
        amount: ['{json:transactions.0.amount}'],
        currency: ['{json:transactions.0.currency}'],
        status: ['{json:transactions.0.status}'],
        orderedBy: ['{json:created_at}'],
      },
      'order_transactions/create': {
        amount: ['{json:amount}'],
        status: ['{json:status}'],
        orderedBy: ['{json:created_at}'],
      },
    },
  ),
  acknowledge: { status: '2xx', withinSeconds: 5 },
  retries: retriesForHours(4, 'Eight retries within 4 h.', 8),
  ownHeaders: ['X-Shopify-Topic', 'shopify-topic'],
  sample: {
    events: ['orders/paid', 'orders/updated'],
    build: ({ event, uuid, newUuid, digits, iso }) => {
      const id = digits(13)
      return {
        headers: {
          'X-Shopify-Topic': event,
          'X-Shopify-Shop-Domain': 'example.myshopify.com',
          'X-Shopify-Webhook-Id': uuid,
          'X-Shopify-Event-Id': newUuid(),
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
