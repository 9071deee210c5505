import { defineProvider } from '../provider'

export const wise = defineProvider({
  id: 'wise',
  name: 'Wise',
  region: 'Worldwide',
  docsUrl: 'https://docs.wise.com/guides/developer/webhooks/event-handling',
  evidence: {
    level: 'vector',
    note: 'The X-Test-Notification header is unconfirmed, and so is that a retry keeps X-Delivery-Id.',
  },
  scheme: {
    algorithm: 'rsa-sha256',
    signature: { header: 'X-Signature-SHA256', encoding: 'base64' },
    message: '{body}',
  },
  secret: {
    label: 'Public key',
    hint: 'Wise’s webhook key from its docs. Sandbox and live differ.',
    issuer: 'provider',
  },
  setup: [
    'Paste Wise’s public key for your environment here.',
    'Create a webhook subscription with this URL.',
  ],
  eventId: ['{header:X-Delivery-Id}'],
  eventType: ['{json:event_type}'],
  duplicates: { ignore: [{ json: 'sent_at' }] },
  payment: {
    amount: ['{json:data.amount}'],
    currency: ['{json:data.currency}'],
    status: ['{json:data.current_state}'],
    objectId: ['{json:data.resource.id}'],
    orderedBy: ['{json:data.occurred_at}'],
  },
  acknowledge: { status: '2xx', withinSeconds: 5 },
  retries: {
    certainty: 'known',
    seconds: [60, 120, 240, 480, 960, 1920, 3840, 7680, 15_360, 30_720, 61_440, 86_400],
    repeatsLast: true,
    count: 25,
    windowSeconds: 16 * 86_400,
    text: '25 retries: after 1 min, then doubling up to a day.',
  },
  isTest: (fields) => fields.header('X-Test-Notification') === 'true',
  sample: {
    events: ['transfers#state-change'],
    build: ({ event, uuid, digits, iso }) => ({
      headers: { 'X-Delivery-Id': uuid },
      body: {
        data: {
          resource: { type: 'transfer', id: Number(digits(9)) },
          current_state: 'outgoing_payment_sent',
          previous_state: 'funds_converted',
          occurred_at: iso,
        },
        event_type: event,
        schema_version: '2.0.0',
        sent_at: iso,
      },
    }),
  },
})
