import { defineProvider } from '../provider'

export const pusher = defineProvider({
  id: 'pusher',
  name: 'Pusher Channels',
  docsUrl: 'https://pusher.com/docs/channels/server_api/webhooks/',
  evidence: { level: 'vector', note: 'The Node SDK is an oracle in the tests.' },
  scheme: {
    algorithm: 'hmac-sha256',
    signature: { header: 'X-Pusher-Signature', encoding: 'hex' },
    message: '{body}',
  },
  secret: {
    label: 'App secret',
    hint: 'Under App Keys: the secret of the key that X-Pusher-Key names, which is the oldest active one.',
    issuer: 'provider',
  },
  setup: ['In the app’s dashboard, open Webhooks and add this URL.', 'Paste the app’s secret here.'],
  eventType: ['{json:events.0.name}'],
  ownHeaders: ['X-Pusher-Key'],
  sample: {
    events: ['channel_occupied', 'channel_vacated'],
    build: ({ event, token, digits, atMs }) => ({
      headers: { 'X-Pusher-Key': token(20).toLowerCase() },
      body: { time_ms: atMs, events: [{ name: event, channel: `private-order-${digits(8)}` }] },
    }),
  },
})
