import { defineProvider } from '../provider'

export const easypost = defineProvider({
  id: 'easypost',
  name: 'EasyPost',
  docsUrl: 'https://docs.easypost.com/docs/webhooks',
  evidence: {
    level: 'vector',
    note: 'The Node SDK is an oracle in the tests. X-Hmac-Signature-V2 is not checked.',
  },
  sdk: 'validateWebhook of EasyPost’s SDK',
  scheme: {
    algorithm: 'hmac-sha256',
    key: { encoding: 'text', derive: { by: 'nfkd' } },
    signature: { header: 'X-Hmac-Signature', prefix: 'hmac-sha256-hex=', encoding: 'hex' },
    message: '{body}',
  },
  secret: { label: 'Webhook secret', hint: 'You choose it when you create the webhook.', issuer: 'user' },
  setup: ['Create a webhook with this URL and a secret.', 'Enter the same secret here.'],
  unsignedHint: 'EasyPost signs only if the webhook has a secret.',
  eventId: ['{json:id}'],
  eventType: ['{json:description}'],
  duplicates: { idIsUnique: true },
  payment: { status: ['{json:result.status}'], objectId: ['{json:result.id}'] },
  isTest: (fields) => fields.json('mode') === 'test',
  sample: {
    events: ['tracker.updated', 'tracker.created'],
    build: ({ event, token, digits }) => ({
      body: {
        id: `evt_${token(32)}`,
        object: 'Event',
        description: event,
        mode: 'production',
        result: { id: `trk_${token(32)}`, tracking_code: digits(22), status: 'in_transit' },
      },
    }),
  },
})
