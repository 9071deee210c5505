import { defineProvider } from '../provider'

export const orb = defineProvider({
  id: 'orb',
  name: 'Orb',
  region: 'Worldwide',
  docsUrl: 'https://docs.withorb.com/integrations-and-exports/webhooks',
  evidence: {
    level: 'vector',
    note: 'The Node SDK is an oracle in the tests. The acknowledgement rule is unconfirmed.',
  },
  scheme: {
    algorithm: 'hmac-sha256',
    signature: { header: 'X-Orb-Signature', prefix: 'v1=', separator: ' ', encoding: 'hex' },
    timestamp: { header: 'X-Orb-Timestamp', unit: 'iso', toleranceSeconds: 300 },
    message: 'v1:{timestamp}:{body}',
  },
  secret: {
    label: 'Signing secret',
    hint: 'Each webhook endpoint has its own. It is not the API key.',
    issuer: 'provider',
  },
  setup: ['Under Developers, Webhooks, add an endpoint with this URL.', 'Paste its signing secret here.'],
  eventId: ['{json:id}'],
  eventType: ['{json:type}'],
  payment: {
    amount: ['{json:invoice.amount_due}', '{json:credit_note.total}'],
    currency: ['{json:invoice.currency}'],
    status: ['{json:invoice.status}', '{json:subscription.status}'],
    reference: ['{json:invoice.invoice_number}', '{json:credit_note.credit_note_number}'],
    objectId: ['{json:invoice.id}', '{json:credit_note.id}', '{json:subscription.id}'],
    orderedBy: ['{json:created_at}'],
  },
  isTest: (fields) => fields.json('type') === 'resource_event.test',
  sample: {
    events: ['invoice.issued', 'invoice.payment_succeeded'],
    build: ({ event, token, digits, iso }) => ({
      body: {
        id: token(16),
        created_at: iso,
        type: event,
        invoice: {
          id: token(16),
          invoice_number: `INV-${digits(5)}`,
          amount_due: '182.40',
          currency: 'USD',
          status: event === 'invoice.issued' ? 'issued' : 'paid',
        },
      },
    }),
  },
})
