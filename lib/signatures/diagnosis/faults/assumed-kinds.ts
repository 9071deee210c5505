// These kinds are not searched for. A found signature or a search context implies them.
import { SIGNED, type FaultKind } from '../fault'

export const encodingOther: FaultKind = {
  code: 'encoding_other',
  area: 'encoding',
  summary: (detail, subject) =>
    `${subject === 'app' ? 'Your code writes its signature' : 'The signature is written'} as ${detail}.`,
  fix: {
    request: 'Make the sender encode the digest’s raw bytes as the scheme expects.',
    app: 'Encode the digest’s raw bytes once, with the provider’s encoding, or decode both signatures and compare the bytes.',
  },
}

export const headerName: FaultKind = {
  code: 'header_name',
  area: 'header',
  summary: (detail) => `The signature arrived in the ${detail}.`,
  fix: 'Find what renames it: a gateway, a proxy or the sender’s settings.',
}

export const headerSyntax: FaultKind = {
  code: 'header_syntax',
  area: 'header',
  summary: (detail) => `The signature is there, but in the wrong format. The ${detail}.`,
  fix: 'Make the sender use that format, and let no proxy rewrite the header. A custom scheme can have another prefix or separator.',
}

export const messageOption: FaultKind = {
  code: 'message_option',
  area: 'message',
  summary: (detail, subject) => `${SIGNED[subject]} ${detail}.`,
  fix: {
    request: 'This provider is known to sign either way. Change the endpoint’s option to match.',
    app: 'This provider is known to sign either way. Build the message in your code the way that this endpoint does.',
  },
}
