import type { Scheme } from '../scheme/scheme'
import { customSample } from './custom-sample'
import { none } from './none'
import { defineProvider, type Provider } from './provider'

export const custom = defineProvider({
  id: 'custom',
  name: 'Custom scheme',
  docsUrl: null,
  evidence: null,
  scheme: null,
  textOptions: [
    {
      name: 'webhookId',
      label: 'Webhook ID',
      help: 'Only for a message that uses {option:webhookId}.',
      isSecret: false,
      isRequired: false,
    },
    {
      name: 'privateKey',
      label: 'RSA private key',
      help: 'Only for a scheme whose body is encrypted.',
      isSecret: true,
      isRequired: false,
    },
    {
      name: 'publicKey',
      label: 'Account’s public key',
      help: 'The name of your account that the scheme reads.',
      isSecret: false,
      isRequired: false,
    },
    {
      name: 'hashIv',
      label: 'Second secret',
      help: 'What {option:hashIv} gives in the message.',
      isSecret: true,
      isRequired: false,
    },
    {
      name: 'apiV3Key',
      label: 'Decryption key',
      help: 'The AES key of the encrypted field, as text.',
      isSecret: true,
      isRequired: false,
    },
  ],
  secret: {
    label: 'Secret',
    hint: 'The shared secret, or the public key, that the sender’s signatures are checked with.',
    issuer: 'user',
  },
  setup: [
    'Describe how the sender signs. Start from the provider that is most like it.',
    'Enter the endpoint’s URL at the sender, and its secret here.',
  ],
  sample: none.sample,
})

export function withCustomScheme(scheme: Scheme): Provider {
  return {
    ...custom,
    scheme,
    eventId: scheme.eventId ? [scheme.eventId] : [],
    eventType: scheme.eventType ? [scheme.eventType] : [],
    duplicates: scheme.duplicates ?? {},
    sample: { events: none.sample.events, build: (seed) => customSample(scheme, seed) },
  }
}
