import { defineProvider } from '../provider'
import { retriesForHours } from '../retries'

export const sendgrid = defineProvider({
  id: 'sendgrid',
  name: 'SendGrid',
  docsUrl:
    'https://www.twilio.com/docs/sendgrid/for-developers/tracking-events/getting-started-event-webhook-security-features',
  evidence: {
    level: 'vector',
    note: 'The Node SDK is an oracle in the tests.',
  },
  scheme: {
    algorithm: 'ecdsa-sha256',
    signature: { header: 'X-Twilio-Email-Event-Webhook-Signature', encoding: 'base64' },
    timestamp: { header: 'X-Twilio-Email-Event-Webhook-Timestamp', unit: 's' },
    message: '{timestamp}{body}',
  },
  secret: {
    label: 'Verification key',
    hint: 'Shown once signature verification is switched on and the webhook is saved.',
    issuer: 'provider',
  },
  setup: [
    'Under Mail Settings, Event Webhooks, create a webhook with this URL and switch on its signature.',
    'Paste the verification key here.',
  ],
  unsignedHint: 'SendGrid signs only once Signed Event Webhook is switched on.',
  eventId: ['{json:0.sg_event_id}'],
  eventType: ['{json:0.event}'],
  retries: retriesForHours(24, 'With growing waits, for up to 24 h.'),
  sample: {
    events: ['delivered', 'bounce'],
    build: ({ event, token, seconds }) => ({
      body: `${JSON.stringify([{ email: 'user@example.com', event, sg_event_id: token(22), sg_message_id: token(22), timestamp: seconds }])}\r\n`,
    }),
  },
})
