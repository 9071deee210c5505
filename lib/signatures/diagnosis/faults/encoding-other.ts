import type { Kind } from '../fault'

export const encodingOther: Kind = {
  code: 'encoding_other',
  area: 'encoding',
  summary: (detail, subject) =>
    `${subject === 'app' ? 'Your code writes its signature' : 'The signature is written'} as ${detail}.`,
  fix: {
    request:
      'Make the sender write the digest’s raw bytes in the expected encoding, or describe its way in a custom scheme.',
    app: 'Encode the digest’s raw bytes once, as the provider does, or decode both signatures and compare the bytes.',
  },
}
