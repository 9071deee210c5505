import { defineProvider } from '../provider'

export const mux = defineProvider({
  id: 'mux',
  name: 'Mux',
  docsUrl: 'https://www.mux.com/docs/core/verify-webhook-signatures',
  evidence: {
    level: 'vector',
    note: 'The Node SDK is an oracle in the tests. The acknowledgement rule is unconfirmed.',
  },
  scheme: {
    algorithm: 'hmac-sha256',
    signature: { header: 'mux-signature', prefix: 'v1=', separator: ',', encoding: 'hex' },
    timestamp: { entry: 't=', unit: 's', toleranceSeconds: 300 },
    message: '{timestamp}.{body}',
  },
  secret: {
    label: 'Signing secret',
    hint: 'Each webhook has its own. It is not an access token’s secret.',
    issuer: 'provider',
  },
  setup: ['Under Settings, Webhooks, create a webhook with this URL.', 'Paste its signing secret here.'],
  eventId: ['{json:id}'],
  eventType: ['{json:type}'],
  duplicates: { ignore: [{ json: 'attempts' }] },
  sample: {
    events: ['video.asset.ready', 'video.asset.errored'],
    build: ({ event, uuid, token, iso }) => {
      const id = token(44)
      return {
        body: {
          type: event,
          id: uuid,
          created_at: iso,
          object: { type: 'asset', id },
          data: { id, status: event.split('.')[2] },
          attempts: [],
        },
      }
    },
  },
})
