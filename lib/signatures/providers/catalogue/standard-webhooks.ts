import { defineProvider } from '../provider'
import { standardEd25519Scheme, standardScheme, WHSEC_SHAPE } from './standard-schemes'

export const standardWebhooks = defineProvider({
  id: 'standard-webhooks',
  name: 'Standard Webhooks',
  docsUrl: 'https://github.com/standard-webhooks/standard-webhooks/blob/main/spec/standard-webhooks.md',
  evidence: { level: 'vector', note: 'The reference library is an oracle in the tests, in both directions.' },
  scheme: standardScheme('webhook'),
  variants: [standardEd25519Scheme('webhook')],
  secret: {
    label: 'Signing secret',
    hint: 'A whsec_ secret, or a whpk_ public key if the sender signs with Ed25519.',
    issuer: 'provider',
    shape: WHSEC_SHAPE,
    lookalikes: [{ pattern: /^whsk/, text: 'the sender’s private key; the whpk_ public key belongs here' }],
  },
  setup: ['Add the endpoint’s URL at the sender.', 'Paste the secret that it shows, with its prefix.'],
  eventId: ['{header:webhook-id}'],
  eventType: ['{json:type}', '{json:event_type}'],
  duplicates: { idIsUnique: true },
  ownHeaders: ['webhook-id'],
  sample: {
    events: ['invoice.paid', 'contact.created'],
    build: ({ event, uuid, token, iso }) => ({
      headers: { 'webhook-id': `msg_${token(27)}` },
      body: { type: event, timestamp: iso, data: { id: uuid } },
    }),
  },
})
