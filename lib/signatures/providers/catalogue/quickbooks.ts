import { defineProvider } from '../provider'

const entity = (name: string): string => `{json:eventNotifications.0.dataChangeEvent.entities.0.${name}}`

export const quickbooks = defineProvider({
  id: 'quickbooks',
  name: 'QuickBooks',
  docsUrl: 'https://developer.intuit.com/app/developer/qbo/docs/develop/webhooks',
  evidence: { level: 'vector', note: 'The acknowledgement rule and its time limit come from third parties.' },
  scheme: {
    algorithm: 'hmac-sha256',
    signature: { header: 'intuit-signature', encoding: 'base64' },
    message: '{body}',
  },
  secret: {
    label: 'Verifier token',
    hint: 'On the app’s Webhooks page. Development and production differ, and neither is the client secret.',
    issuer: 'provider',
  },
  setup: [
    'On the app’s Webhooks page, enter this URL and choose the events.',
    'Paste the verifier token here.',
  ],
  urlRule: 'https',
  // Only the CloudEvents format has an id.
  eventId: ['{json:0.id}'],
  eventType: ['{json:0.type}', `${entity('name')}.${entity('operation')}`],
  acknowledge: { status: [200], withinSeconds: 3 },
  sample: {
    events: ['qbo.payment.created.v1', 'qbo.invoice.updated.v1'],
    build: ({ event, uuid, digits, iso }) => ({
      body: [
        {
          specversion: '1.0',
          id: uuid,
          type: event,
          time: iso,
          intuitentityid: digits(3),
          intuitaccountid: digits(16),
          data: {},
        },
      ],
    }),
  },
})
