import { defineProvider } from '../provider'

export const circleci = defineProvider({
  id: 'circleci',
  name: 'CircleCI',
  docsUrl: 'https://circleci.com/docs/guides/integration/outbound-webhooks/',
  evidence: { level: 'vector', note: 'The vector is from the docs.' },
  scheme: {
    algorithm: 'hmac-sha256',
    signature: { header: 'circleci-signature', prefix: 'v1=', separator: ',', encoding: 'hex' },
    message: '{body}',
  },
  secret: {
    label: 'Secret token',
    hint: 'You choose it, and enter the same in the webhook’s form.',
    issuer: 'user',
  },
  setup: [
    'In the project’s settings, open Webhooks and add this URL.',
    'Enter the same secret token there and here.',
  ],
  unsignedHint: 'CircleCI signs only when the webhook has a secret token.',
  eventId: ['{json:id}'],
  eventType: ['{json:type}', '{header:circleci-event-type}'],
  echoes: { 'circleci-event-type': 'type' },
  acknowledge: { status: '2xx', withinSeconds: 10 },
  ownHeaders: ['circleci-event-type'],
  sample: {
    events: ['workflow-completed'],
    build: ({ event, uuid, newUuid, iso }) => ({
      headers: { 'circleci-event-type': event },
      body: {
        id: uuid,
        type: event,
        happened_at: iso,
        project: { slug: 'github/example/shop' },
        workflow: { id: newUuid(), name: 'deploy', status: 'success' },
      },
    }),
  },
})
