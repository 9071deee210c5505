import { defineProvider } from '../provider'

export const pagerduty = defineProvider({
  id: 'pagerduty',
  name: 'PagerDuty',
  docsUrl: 'https://developer.pagerduty.com/docs/verifying-webhook-signatures',
  evidence: { level: 'vector', note: 'The vector is from the Go SDK’s tests.' },
  scheme: {
    algorithm: 'hmac-sha256',
    signature: { header: 'X-PagerDuty-Signature', prefix: 'v1=', separator: ',', encoding: 'hex' },
    message: '{body}',
  },
  secret: {
    label: 'Signing secret',
    hint: 'Shown once, when the subscription is created.',
    issuer: 'provider',
  },
  setup: ['Under Integrations, Generic Webhooks (v3), add this URL.', 'Paste the secret that is shown.'],
  eventId: ['{json:event.id}', '{header:X-Webhook-Id}'],
  eventType: ['{json:event.event_type}'],
  acknowledge: { status: '2xx', withinSeconds: 5 },
  sample: {
    events: ['incident.triggered', 'incident.resolved'],
    build: ({ event, uuid, token, iso }) => ({
      headers: { 'X-Webhook-Id': uuid },
      body: {
        event: {
          id: token(26).toUpperCase(),
          event_type: event,
          resource_type: 'incident',
          occurred_at: iso,
          data: { id: token(14).toUpperCase(), title: 'Checkout is slow', status: event.split('.')[1] },
        },
      },
    }),
  },
})
