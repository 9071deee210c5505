import { SIGNED, type Kind } from '../fault'

export const messageOption: Kind = {
  code: 'message_option',
  area: 'message',
  summary: (detail, subject) => `${SIGNED[subject]} ${detail}.`,
  fix: {
    request: 'This provider is known to sign either way: flip the endpoint’s option for it.',
    app: 'This provider is known to sign either way: build the message in your code as this delivery has it.',
  },
}
