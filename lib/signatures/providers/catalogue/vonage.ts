import type { Scheme } from '@/lib/signatures/scheme/scheme'
import { defineProvider } from '../provider'

const METHODS = {
  md5hash: 'md5',
  md5: 'hmac-md5',
  sha1: 'hmac-sha1',
  sha256: 'hmac-sha256',
  sha512: 'hmac-sha512',
} as const

const signedIn = (from: 'form' | 'query', algorithm: Scheme['algorithm']): Scheme => ({
  algorithm,
  signature: { [from]: 'sig', encoding: 'hex', ...(algorithm !== 'md5' && { style: 'upperCase' }) },
  timestamp: { [from]: 'timestamp', unit: 's' },
  message: algorithm === 'md5' ? '{fields}{secret}' : '{fields}',
  fields: { from, order: 'sorted', pair: '&{name}={value|underscores}', joiner: '' },
})

const sms = (algorithm: Scheme['algorithm']): [Scheme, Scheme] => [
  signedIn('form', algorithm),
  { ...signedIn('query', algorithm), when: { query: 'sig' } },
]

const jwt: Scheme = {
  algorithm: 'hmac-sha256',
  signature: { header: 'Authorization', prefix: 'Bearer ', encoding: 'base64url' },
  timestamp: { header: 'Authorization->iat', unit: 's' },
  bodyDigest: { header: 'Authorization->payload_hash', hash: 'sha256', encoding: 'hex' },
  message: '',
  jws: {},
  when: { header: 'Authorization->payload_hash' },
}

const [scheme, ...others] = [...sms('md5'), ...Object.values(METHODS).slice(1).flatMap(sms)] as const

/** An SMS webhook has its values in the form or in the query. */
const either = (template: string): string[] =>
  ['form', 'query'].map((place) => template.replaceAll('PLACE', place))

export const vonage = defineProvider({
  id: 'vonage',
  name: 'Vonage',
  docsUrl: 'https://developer.vonage.com/en/getting-started/concepts/signing-messages',
  evidence: {
    level: 'vector',
    note: 'The vectors are of the SMS API. For the JWT of Messages and Voice, the Bearer prefix and the hash’s hex are unconfirmed.',
  },
  sdk: 'verifySignature of Vonage’s SDK',
  scheme,
  variants: [...others, jwt],
  textOptions: [
    {
      name: 'method',
      label: 'Signature method',
      help: 'md5hash, md5, sha1, sha256 or sha512, for SMS. Without it, each is accepted.',
      isSecret: false,
      isRequired: false,
      forms: Object.fromEntries(
        Object.entries(METHODS).map(([method, algorithm]) => [method, [...sms(algorithm), jwt]]),
      ),
    },
  ],
  secret: {
    label: 'Signature secret',
    hint: 'Under API settings. It is not the API secret.',
    issuer: 'provider',
  },
  setup: [
    'Enter this URL for inbound messages or receipts. For SMS, have signed webhooks turned on.',
    'Paste the signature secret here, and enter the signature method that is chosen beside it.',
  ],
  unsignedHint: 'Vonage signs SMS webhooks only once that is turned on for the account.',
  eventId: [...either('{PLACE:messageId}[:{PLACE:status}]'), '{json:message_uuid}[:{json:status}]'],
  eventType: [
    ...either('sms.{PLACE:status}'),
    ...either('sms.{PLACE:type}'),
    '{json:channel}.{json:status}',
    '{json:channel}.{json:message_type}',
    'call.{json:status}',
  ],
  duplicates: { ignore: [{ form: 'nonce' }, { query: 'nonce' }] },
  payment: { objectId: [...either('{PLACE:messageId}'), '{json:message_uuid}', '{json:uuid}'] },
  acknowledge: { status: [200, 204] },
  sample: {
    events: ['sms.text'],
    build: ({ uuid, digits }) => ({
      body: new URLSearchParams({
        msisdn: '12025550123',
        to: '12025550188',
        messageId: digits(16),
        text: 'Two tickets & parking',
        type: 'text',
        nonce: uuid,
      }),
    }),
  },
})
