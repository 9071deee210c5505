import type { Scheme } from '@/lib/signatures/scheme/scheme'
import { defineProvider } from '../provider'

const HEADER = 'MessageBird-Signature-JWT'

const signedBy = (algorithm: Scheme['algorithm']): Scheme => ({
  algorithm,
  signature: { header: HEADER, encoding: 'base64url' },
  // A token lasts a minute, and the SDK allows 5 s more.
  timestamp: { header: `${HEADER}->nbf`, unit: 's', toleranceSeconds: 65 },
  bodyDigest: { header: `${HEADER}->payload_hash`, hash: 'sha256', encoding: 'hex' },
  message: '',
  jws: { claims: { iss: 'MessageBird', url_hash: '{url|sha256}' }, idClaim: 'jti' },
})

export const messagebird = defineProvider({
  id: 'messagebird',
  name: 'MessageBird',
  docsUrl: 'https://developers.messagebird.com/api/#verifying-http-requests',
  evidence: {
    level: 'vector',
    note: 'The Node SDK is an oracle in the tests. The event’s fields and the acknowledgement are unconfirmed.',
  },
  sdk: 'the JWT request validator of MessageBird’s SDK',
  scheme: signedBy('hmac-sha256'),
  variants: [signedBy('hmac-sha384'), signedBy('hmac-sha512')],
  secret: {
    label: 'Signing key',
    hint: 'Under Developers, API settings. It is not an access key.',
    issuer: 'provider',
  },
  setup: [
    'Enter this URL as the webhook or status report URL.',
    'Paste the signing key here. The URL is signed, so the public URL must be exactly what you entered.',
  ],
  eventType: ['{json:type}', 'status.{query:status}'],
  payment: { objectId: ['{json:message.id}', '{query:id}'] },
  acknowledge: { status: [200] },
  sample: {
    events: ['message.created', 'message.updated'],
    build: ({ event, uuid, iso }) => ({
      body: {
        type: event,
        message: { id: uuid, platform: 'sms', to: '+12025550123', status: 'delivered', createdDatetime: iso },
      },
    }),
  },
})
