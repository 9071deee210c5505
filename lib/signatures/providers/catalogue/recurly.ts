import { defineProvider } from '../provider'

export const recurly = defineProvider({
  id: 'recurly',
  name: 'Recurly',
  region: 'Worldwide',
  docsUrl: 'https://docs.recurly.com/recurly-subscriptions/docs/signature-verification',
  evidence: { level: 'vector', note: 'Only JSON webhooks are signed.' },
  sdk: 'Webhooks.verify_signature of Recurly’s Ruby client',
  scheme: {
    algorithm: 'hmac-sha256',
    signature: { header: 'recurly-signature', separator: ',', encoding: 'hex' },
    timestamp: { position: 'first', unit: 'ms', toleranceSeconds: 300 },
    message: '{timestamp}.{body}',
  },
  secret: {
    label: 'Secret key',
    hint: 'On the webhook endpoint’s page. It is not an API key.',
    issuer: 'provider',
  },
  setup: [
    'Under Integrations, Webhooks, add an endpoint with this URL and the JSON format.',
    'Paste its secret key here.',
  ],
  unsignedHint: 'Recurly signs only JSON webhooks, and not XML.',
  eventId: ['{json:id}'],
  eventType: ['{json:object_type}.{json:event_type}'],
  payment: {
    reference: ['{json:invoice_number}', '{json:account_code}'],
    objectId: ['{json:uuid}', '{json:id}'],
    orderedBy: ['{json:event_time}'],
  },
  acknowledge: { status: '2xx', withinSeconds: 5 },
  sample: {
    events: ['subscription.renewed', 'payment.succeeded'],
    build: ({ event, uuid, token, iso }) => ({
      body: {
        id: token(12).toLowerCase(),
        object_type: event.split('.')[0],
        site_id: token(12).toLowerCase(),
        event_type: event.split('.')[1],
        event_time: iso,
        uuid: uuid.replaceAll('-', ''),
      },
    }),
  },
})
