import { defineProvider } from '../provider'
import { retriesForHours } from '../retries'

export const coinbaseCommerce = defineProvider({
  id: 'coinbase-commerce',
  name: 'Coinbase Commerce',
  region: 'Worldwide',
  docsUrl: 'https://docs.cdp.coinbase.com/commerce/api-arcitecture/webhooks-overview',
  evidence: { level: 'vector', note: '' },
  scheme: {
    algorithm: 'hmac-sha256',
    signature: { header: 'X-CC-Webhook-Signature', encoding: 'hex' },
    message: '{body}',
  },
  secret: {
    label: 'Shared secret',
    hint: 'Shown with the webhook subscriptions in the settings. It is not the API key.',
    issuer: 'provider',
  },
  setup: ['In the notification settings, add an endpoint with this URL.', 'Paste the shared secret here.'],
  eventId: ['{json:event.id}'],
  eventType: ['{json:event.type}'],
  // The envelope around `event` describes the attempt.
  duplicates: { ignore: [{ json: 'id' }, { json: 'attempt_number' }, { json: 'scheduled_for' }] },
  payment: {
    amount: ['{json:event.data.pricing.local.amount}'],
    currency: ['{json:event.data.pricing.local.currency}'],
    reference: ['{json:event.data.code}'],
    objectId: ['{json:event.data.id}'],
    orderedBy: ['{json:event.created_at}'],
  },
  acknowledge: { status: [200] },
  retries: retriesForHours(72, 'With growing waits of at most 1 h, for up to three days.'),
  sample: {
    events: ['charge:confirmed', 'charge:failed'],
    build: ({ event, uuid, token, iso }) => {
      const data = {
        id: token(24),
        code: token(8).toUpperCase(),
        pricing: { local: { amount: '75.00', currency: 'USD' } },
      }
      return {
        body: {
          attempt_number: 1,
          scheduled_for: iso,
          event: { id: uuid, resource: 'event', type: event, created_at: iso, data },
        },
      }
    },
  },
})
