import type { Scheme } from '@/lib/signatures/scheme/scheme'
import { defineProvider } from '../provider'

const PARENT_SIGNATURE = 'signature.parent-signature'

const signedIn = (json: string): Scheme => ({
  algorithm: 'hmac-sha256',
  signature: { json, encoding: 'hex' },
  timestamp: { json: 'signature.timestamp', unit: 's' },
  message: '{timestamp}{json:signature.token}',
})

export const mailgun = defineProvider({
  id: 'mailgun',
  name: 'Mailgun',
  docsUrl: 'https://documentation.mailgun.com/docs/mailgun/user-manual/webhooks/securing-webhooks',
  evidence: { level: 'vector', note: 'The form that routes send is unconfirmed.' },
  scheme: signedIn('signature.signature'),
  variants: [
    // A subaccount's events also carry a signature by the primary account's key.
    { ...signedIn(PARENT_SIGNATURE), when: { json: PARENT_SIGNATURE } },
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
    hint: 'The HTTP webhook signing key, not an API key. The primary account’s also verifies its subaccounts’ events.',
    issuer: 'provider',
  },
  setup: [
    'Add this URL as a webhook of the sending domain, or as a route’s forward action.',
    'Paste the HTTP webhook signing key here.',
  ],
  eventId: ['{json:event-data.id}', '{form:token}'],
  eventType: ['{json:event-data.event}'],
  // Only the timestamp and token are signed, so a replay could carry any event.
  duplicates: {
    uniqueValues: ['{json:signature.timestamp}{json:signature.token}', '{form:timestamp}{form:token}'],
    ignore: [{ json: 'signature' }],
  },
  acknowledge: { status: [200] },
  retries: {
    certainty: 'known',
    seconds: [600, 600, 900, 1800, 3600, 7200, 14_400],
    stopsOn: [406],
    text: 'After 10, 10, 15 and 30 min, then 1, 2 and 4 h. The status 406 ends them.',
  },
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
