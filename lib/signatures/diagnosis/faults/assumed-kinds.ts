// These kinds are not searched for. A found signature or a search context implies them.
import { SIGNED, type FaultKind } from '../fault'

export const encodingOther: FaultKind = {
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

export const headerName: FaultKind = {
  code: 'header_name',
  area: 'header',
  summary: (detail) => `The signature arrived in the ${detail}.`,
  fix: 'Find what renames it (a gateway, a proxy or the sender’s settings), or name that place in a custom scheme.',
}

export const headerSyntax: FaultKind = {
  code: 'header_syntax',
  area: 'header',
  summary: (detail) => `The signature is there, but written in another form: the ${detail}.`,
  fix: 'Make the sender, or what rewrites the header on the way, keep to that form, or describe its own in a custom scheme.',
}

export const messageOption: FaultKind = {
  code: 'message_option',
  area: 'message',
  summary: (detail, subject) => `${SIGNED[subject]} ${detail}.`,
  fix: {
    request: 'This provider is known to sign either way: flip the endpoint’s option for it.',
    app: 'This provider is known to sign either way: build the message in your code as this delivery has it.',
  },
}
