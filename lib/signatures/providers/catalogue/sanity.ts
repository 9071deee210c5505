import type { Scheme } from '../../scheme/scheme'
import { defineProvider } from '../provider'

const separatedBy = (separator: string): Scheme => ({
  algorithm: 'hmac-sha256',
  signature: { header: 'sanity-webhook-signature', prefix: 'v1=', separator, encoding: 'base64url' },
  timestamp: { entry: 't=', unit: 'ms' },
  message: '{timestamp}.{body}',
})

export const sanity = defineProvider({
  id: 'sanity',
  name: 'Sanity',
  docsUrl: 'https://www.sanity.io/docs/webhooks',
  evidence: {
    level: 'vector',
    note: 'Its toolkit is an oracle in the tests, in both directions. The id and type headers come from third parties; the acknowledgement rule is unconfirmed.',
  },
  scheme: separatedBy(','),
  variants: [separatedBy(' ')],
  secret: {
    label: 'Secret',
    hint: 'You choose it, and enter the same in the webhook’s form.',
    issuer: 'user',
  },
  setup: [
    'In the project’s API settings, create a webhook with this URL.',
    'Enter the same secret there and here.',
  ],
  unsignedHint: 'Sanity signs only when the webhook has a secret.',
  eventId: ['{header:idempotency-key}'],
  eventType: ['{header:sanity-operation}'],
  ownHeaders: ['sanity-operation', 'sanity-project-id'],
  sample: {
    events: ['update', 'create'],
    build: ({ event, uuid, newUuid, token, iso }) => ({
      headers: { 'idempotency-key': uuid, 'sanity-operation': event },
      body: { _id: newUuid(), _type: 'product', _rev: token(22), _updatedAt: iso, title: 'Linen apron' },
    }),
  },
})
