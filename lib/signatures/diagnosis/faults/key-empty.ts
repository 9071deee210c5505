import { SIGNER, type SearchedKind } from '../fault'

const NO_KEY = Buffer.alloc(0)

export const keyEmpty: SearchedKind = {
  code: 'key_empty',
  area: 'key',
  step: 'keyForm',
  label: 'an empty secret',
  summary: (detail, subject) => `${SIGNER[subject]} has no secret: its key is ${detail}.`,
  fix: {
    request: 'Set the secret at the sender. Anyone can make this signature, so do not trust the request.',
    app: 'Check that the variable which holds the secret is set, and loaded before your code reads it.',
  },
  *generate({ start, subject }) {
    if (start.primitive.family !== 'hmac' && start.primitive.family !== 'hash') return
    const cost = subject === 'app' ? 2 : 4
    yield { cost, detail: 'empty', set: { toKey: () => NO_KEY } }
    for (const word of [
      'undefined',
      'null',
      'None',
      '$WEBHOOK_SECRET',
      '${WEBHOOK_SECRET}',
      'WEBHOOK_SECRET',
    ]) {
      yield { cost: cost + 2, detail: `the text “${word}”`, set: { toKey: () => Buffer.from(word) } }
    }
  },
}
