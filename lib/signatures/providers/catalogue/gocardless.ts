import { defineProvider } from '../provider'

export const gocardless = defineProvider({
  id: 'gocardless',
  name: 'GoCardless',
  region: 'Europe',
  countries: ['United Kingdom'],
  docsUrl: 'https://developer.gocardless.com/api-reference/#appendix-webhooks',
  evidence: { level: 'vector', note: '' },
  scheme: {
    algorithm: 'hmac-sha256',
    signature: { header: 'Webhook-Signature', encoding: 'hex' },
    message: '{body}',
  },
  secret: {
    label: 'Webhook endpoint secret',
    hint: 'Shown on the webhook endpoint’s page. It is not the access token.',
    issuer: 'provider',
  },
  setup: [
    'In the dashboard, under Developers, create a webhook endpoint with this URL.',
    'Paste its secret here.',
  ],
  eventId: ['{json:events.0.id}'],
  eventType: ['{json:events.0.resource_type}.{json:events.0.action}'],
  duplicates: { ignore: [{ json: 'meta.webhook_id' }] },
  payment: {
    status: ['{json:events.0.action}'],
    objectId: ['{json:events.0.links.payment}'],
    orderedBy: ['{json:events.0.created_at}'],
  },
  acknowledge: { status: '2xx', withinSeconds: 10 },
  retries: { certainty: 'partial', seconds: [], count: 8, text: 'Eight retries, with growing waits.' },
  sample: {
    events: ['payments.confirmed', 'payments.failed'],
    build: ({ event, token, iso }) => {
      const id = (prefix: string): string => prefix + token(12).toUpperCase()
      const [resource_type, action] = event.split('.')
      return {
        body: {
          events: [{ id: id('EV'), created_at: iso, resource_type, action, links: { payment: id('PM') } }],
          meta: { webhook_id: id('WB') },
        },
      }
    },
  },
})
