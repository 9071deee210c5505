import { secretsOf } from '@/lib/signatures/judge/signing-setup'
import { SIGNER, type SearchedKind } from '../fault'
import { tidy } from './paste-damage'

const MAX_SECRETS = 50

export const keyRetired: SearchedKind = {
  code: 'key_retired',
  area: 'key',
  step: 'secret',
  label: 'a retired secret',
  summary: (detail, subject) => `${SIGNER[subject]} uses ${detail}.`,
  fix: {
    request:
      'Give the sender the current secret. Retries of older events may still be signed with the old one.',
    app: 'Give your app the secret that the sender signs with, and restart the app.',
  },
  *generate({ input: { setup }, start, subject }) {
    const others = secretsOf(setup).filter(
      ({ isActive, value }) => value !== start.secret && (!isActive || subject === 'app'),
    )
    for (const [rank, { value, isActive }] of others.slice(0, MAX_SECRETS).entries()) {
      const detail = isActive
        ? 'one of this endpoint’s secrets, but not the one that the sender uses'
        : 'a secret of this endpoint that is revoked or past its grace period'
      for (const secret of new Set([value, tidy(value)]))
        yield { cost: rank < 3 ? 1 : 4, detail, set: { secret } }
    }
    const published = setup.provider.secret?.defaultKey
    if (published && published !== start.secret) {
      yield {
        cost: 1,
        detail: 'the provider’s published key, which this endpoint has replaced with another',
        fix: 'Go back to the published key.',
        set: { secret: published },
        autoFix: { label: 'Use the published key', secret: published, replacesKeyId: null },
      }
    }
  },
}
