import { defineProvider } from '../provider'

export const mailgun = defineProvider({
  id: 'mailgun',
  name: 'Mailgun',
  docsUrl: 'https://documentation.mailgun.com/docs/mailgun/user-manual/webhooks/securing-webhooks',
  evidence: { level: 'vector', note: 'The form that routes send is unconfirmed.' },
  scheme: {
    algorithm: 'hmac-sha256',
    signature: { json: 'signature.signature', encoding: 'hex' },
    timestamp: { json: 'signature.timestamp', unit: 's' },
    message: '{timestamp}{json:signature.token}',
  },
  variants: [
    {
      algorithm: 'hmac-sha256',
      signature: { form: 'signature', encoding: 'hex' },
      timestamp: { form: 'timestamp', unit: 's' },
      message: '{timestamp}{form:token}',
      when: { form: 'token' },
    },
  ],
  secret: {
    label: 'Webhook signing key',
    hint: 'The HTTP webhook signing key, not an API key.',
    issuer: 'provider',
  },
  setup: [
    'Add this URL as a webhook of the sending domain, or as a route’s forward action.',
    'Paste the HTTP webhook signing key here.',
  ],
  eventId: ['{json:event-data.id}', '{form:token}'],
  // Only the token is signed, so a replay could carry any event id.
  claims: ['{json:event-data.id}', '{json:signature.token}', '{form:token}'],
  eventType: ['{json:event-data.event}'],
  acknowledge: { status: [200] },
  sample: {
    events: ['delivered', 'failed'],
    build: ({ event, token, seconds }) => ({
      body: {
        signature: { timestamp: String(seconds), token: token(50).toLowerCase(), signature: '' },
        'event-data': { id: token(22), event, timestamp: seconds, recipient: 'user@example.com' },
      },
    }),
  },
})
