import { defineProvider } from '../provider'

export const typeform = defineProvider({
  id: 'typeform',
  name: 'Typeform',
  docsUrl: 'https://www.typeform.com/developers/webhooks/secure-your-webhooks/',
  evidence: { level: 'docs', note: 'The field names are unconfirmed.' },
  scheme: {
    algorithm: 'hmac-sha256',
    signature: { header: 'Typeform-Signature', prefix: 'sha256=', encoding: 'base64' },
    message: '{body}',
  },
  secret: {
    label: 'Secret',
    hint: 'You choose it when editing the webhook.',
    issuer: 'user',
    lookalikes: [{ pattern: /^tfp_/, text: 'a Typeform access token, not the webhook’s secret' }],
  },
  setup: [
    'In the form’s Connect panel, add a webhook with this URL.',
    'Edit it, and enter the same secret there and here.',
  ],
  unsignedHint: 'Typeform signs only when the webhook has a secret.',
  eventId: ['{json:event_id}'],
  eventType: ['{json:event_type}'],
  acknowledge: { status: '2xx', withinSeconds: 30 },
  retries: {
    certainty: 'partial',
    seconds: [],
    stopsOn: [404, 410],
    text: 'The status 404 or 410 disables the webhook.',
  },
  sample: {
    events: ['form_response'],
    build: ({ event, token, iso }) => {
      const form_response = {
        form_id: token(8),
        token: token(32).toLowerCase(),
        submitted_at: iso,
        answers: [{ type: 'number', number: 9 }],
      }
      return {
        body: `${JSON.stringify({ event_id: token(26).toUpperCase(), event_type: event, form_response })}\n`,
      }
    },
  },
})
