import { defineProvider } from '../provider'

export const circle = defineProvider({
  id: 'circle',
  name: 'Circle',
  region: 'Worldwide',
  docsUrl: 'https://developers.circle.com/api-reference/webhooks',
  evidence: { level: 'docs', note: 'The test vector and the HEAD check come from copies of the docs.' },
  scheme: {
    algorithm: 'ecdsa-sha256',
    signature: { header: 'X-Circle-Signature', encoding: 'base64' },
    message: '{body}',
  },
  secret: {
    label: 'Public key',
    hint: 'The base64 key that Circle’s API gives for the id in a delivery’s X-Circle-Key-Id.',
    issuer: 'provider',
  },
  setup: [
    'In the Circle Console, under Webhooks, add this URL. For Circle Mint, choose Amazon SNS instead.',
    'Ask Circle’s API for the public key that the first delivery names, and paste it here.',
  ],
  eventId: ['{json:notificationId}'],
  eventType: ['{json:notificationType}'],
  duplicates: { idIsUnique: true },
  payment: {
    amount: ['{json:notification.amounts.0}'],
    status: ['{json:notification.state}', '{json:notification.status}'],
    reference: ['{json:notification.refId}'],
    objectId: ['{json:notification.id}'],
    orderedBy: ['{json:notification.updateDate}', '{json:timestamp}'],
  },
  handshake: {
    text: 'A HEAD request is answered with 200.',
    proof: 'none',
    isCommon: true,
    matches: ({ request }) => request.method === 'HEAD',
    answer: () => null,
  },
  isTest: (fields) => fields.json('notificationType') === 'webhooks.test',
  ownHeaders: ['X-Circle-Key-Id'],
  sample: {
    events: ['transactions.inbound', 'transactions.outbound'],
    build: ({ event, uuid, newUuid, iso }) => ({
      headers: { 'X-Circle-Key-Id': newUuid() },
      body: {
        subscriptionId: newUuid(),
        notificationId: uuid,
        notificationType: event,
        notification: { id: newUuid(), amounts: ['25.5'], state: 'COMPLETE', updateDate: iso },
        timestamp: iso,
        version: 2,
      },
    }),
  },
})
