import { defineProvider } from '../provider'

export const line = defineProvider({
  id: 'line',
  name: 'LINE',
  docsUrl: 'https://developers.line.biz/en/docs/messaging-api/verify-webhook-signature/',
  evidence: { level: 'vector', note: 'The vector is from the Python SDK’s tests.' },
  scheme: {
    algorithm: 'hmac-sha256',
    signature: { header: 'x-line-signature', encoding: 'base64' },
    message: '{body}',
  },
  secret: {
    label: 'Channel secret',
    hint: 'Under the channel’s Basic settings. It is not the channel access token.',
    issuer: 'provider',
    shape: { pattern: /^[\da-f]{32}$/, text: 'has 32 hex digits' },
  },
  setup: [
    'Paste the channel secret here.',
    'Under Messaging API, enter this URL as the webhook URL, and press Verify. That sends a signed delivery without events.',
  ],
  urlRule: 'https',
  eventId: ['{json:events.0.webhookEventId}'],
  eventType: ['{json:events.0.type}'],
  duplicates: { ignore: [{ json: 'events.*.deliveryContext' }] },
  acknowledge: { status: [200], withinSeconds: 2 },
  // The check of the URL needs only the usual acknowledgement, so it is no handshake.
  isTest: (fields) => fields.document.kind(['events']) === 'array' && fields.document.count(['events']) === 0,
  sample: {
    events: ['message', 'follow'],
    build: ({ event, newUuid, token, digits, atMs }) => {
      const userId = (): string => `U${newUuid().replaceAll('-', '')}`
      const first = {
        type: event,
        webhookEventId: token(26).toUpperCase(),
        deliveryContext: { isRedelivery: false },
        timestamp: atMs,
        source: { type: 'user', userId: userId() },
        ...(event === 'message' && {
          message: { type: 'text', id: digits(18), text: '注文はいつ届きますか' },
        }),
      }
      return { body: { destination: userId(), events: [first] } }
    },
  },
})
