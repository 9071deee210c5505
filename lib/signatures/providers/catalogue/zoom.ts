import { computeDigest } from '@/lib/signatures/scheme/digest'
import { jsonReply } from '../acknowledge'
import { defineProvider } from '../provider'

export const zoom = defineProvider({
  id: 'zoom',
  name: 'Zoom',
  docsUrl: 'https://developers.zoom.us/docs/api/webhooks/',
  evidence: {
    level: 'docs',
    note: 'From the vendor’s sample app. The timestamp’s unit is unconfirmed, so seconds and milliseconds are taken.',
  },
  scheme: {
    algorithm: 'hmac-sha256',
    signature: { header: 'x-zm-signature', prefix: 'v0=', encoding: 'hex' },
    timestamp: { header: 'x-zm-request-timestamp', unit: 'auto' },
    message: 'v0:{timestamp}:{body}',
  },
  secret: {
    label: 'Secret token',
    hint: 'On the app’s page for event subscriptions. It is neither the verification token nor the client secret.',
    issuer: 'provider',
  },
  setup: [
    'Paste the app’s secret token here first: the answer to Zoom’s check of the URL is made with it.',
    'Enter this URL as the event notification endpoint, and validate it.',
  ],
  urlRule: 'public-https',
  eventType: ['{json:event}'],
  acknowledge: { status: [200, 204], withinSeconds: 3 },
  retries: { certainty: 'known', seconds: [300, 1200, 3600], text: 'After 5, 20 and 60 min.' },
  handshake: {
    text: 'A signed endpoint.url_validation event is answered with the HMAC of its token. Without a right signature there is no answer, since it would sign any text for anyone.',
    proof: 'signature',
    matches: (fields) => fields.json('event') === 'endpoint.url_validation',
    answer: (fields, secret) => {
      if (secret === null) return null
      const plainToken = fields.json('payload.plainToken') ?? ''
      const digest = computeDigest('hmac-sha256', Buffer.from(secret), [Buffer.from(plainToken)])
      return jsonReply({ plainToken, encryptedToken: digest.toString('hex') })
    },
  },
  sample: {
    events: ['meeting.started', 'meeting.ended'],
    build: ({ event, token, digits, atMs, seconds }) => ({
      headers: { 'x-zm-request-timestamp': String(seconds) },
      body: {
        event,
        payload: { account_id: token(22), object: { id: digits(11), topic: 'Weekly review' } },
        event_ts: atMs,
      },
    }),
  },
})
