import type { Scheme } from '@/lib/signatures/scheme/scheme'
import { defineProvider } from '../provider'

const signedBy = (algorithm: Scheme['algorithm']): Scheme => ({
  algorithm,
  signature: { header: 'Signature', encoding: 'base64' },
  timestamp: { header: 'Signature-Input', unit: 's' },
  message: '',
  httpSignature: { components: ['@method', '@target-uri', 'content-type', 'content-digest'] },
})

export const httpMessageSignatures = defineProvider({
  id: 'http-message-signatures',
  name: 'HTTP Message Signatures',
  docsUrl: 'https://www.rfc-editor.org/rfc/rfc9421',
  evidence: {
    level: 'vector',
    note: 'The component parameters sf, key, bs, tr and req are not supported. The standard names no event id, type or acknowledgement.',
  },
  sdk: 'a library for RFC 9421',
  scheme: signedBy('ed25519'),
  variants: [
    { ...signedBy('hmac-sha256'), key: { encoding: 'base64' } },
    ...(['ecdsa-sha256', 'ecdsa-sha384', 'rsa-pss-sha512', 'rsa-sha256'] as const).map(signedBy),
  ],
  secret: {
    label: 'Key',
    hint: 'The sender’s public key as PEM, JWK or JWKS, or the shared secret in base64. The key decides the algorithm.',
    issuer: 'provider',
  },
  setup: [
    'Give the sender this URL, and set the public URL to exactly that.',
    'Paste the sender’s public key, or the shared secret, here.',
  ],
  eventType: ['{json:type}', '{json:event}'],
  ownHeaders: ['Signature-Input'],
  sample: {
    events: ['order.paid'],
    build: ({ event, uuid, iso }) => ({ body: { type: event, created_at: iso, data: { order: uuid } } }),
  },
})
