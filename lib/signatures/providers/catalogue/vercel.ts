import { defineProvider } from '../provider'
import { retriesForHours } from '../retries'

export const vercel = defineProvider({
  id: 'vercel',
  name: 'Vercel',
  docsUrl: 'https://vercel.com/docs/webhooks',
  evidence: { level: 'docs', note: 'The envelope’s field names and the limits come from third parties.' },
  scheme: {
    algorithm: 'hmac-sha1',
    signature: { header: 'x-vercel-signature', encoding: 'hex' },
    message: '{body}',
  },
  secret: {
    label: 'Webhook secret',
    hint: 'Shown once, when the webhook is created. For an integration, its client secret.',
    issuer: 'provider',
  },
  setup: [
    'In the team’s settings, open Webhooks and create one with this URL.',
    'Paste the secret that is shown.',
  ],
  eventId: ['{json:id}'],
  eventType: ['{json:type}'],
  acknowledge: { status: '2xx', withinSeconds: 30 },
  retries: retriesForHours(24, 'With growing waits, for up to 24 h.'),
  sample: {
    events: ['deployment.succeeded', 'deployment.error'],
    build: ({ event, token, atMs }) => ({
      body: {
        id: token(24),
        type: event,
        createdAt: atMs,
        payload: { deployment: { id: `dpl_${token(28)}`, name: 'shop' }, target: 'production' },
      },
    }),
  },
})
