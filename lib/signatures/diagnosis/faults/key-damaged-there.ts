import { SIGNER, type SearchedKind } from '../fault'
import { damagesOf } from './damaged-secrets'
import { tidy } from './paste-damage'

export const keyDamagedThere: SearchedKind = {
  code: 'key_damaged_there',
  area: 'key',
  step: 'secret',
  label: 'paste damage to the secret',
  summary: (detail, subject) => `${SIGNER[subject]}’s copy of the secret has ${detail}.`,
  fix: {
    request: 'Enter the secret again at the sender, exactly as it was issued.',
    app: 'Enter the secret again in your app’s environment or settings file, and restart the app.',
  },
  *generate({ start, provider, keyId }) {
    if (!start.primitive.compute || !start.secret || start.secret.length > 1024) return
    const seen = new Set([start.secret, ''])
    // Both sides may be damaged, each in its own way.
    for (const clean of new Set([start.secret, tidy(start.secret)])) {
      for (const [cost, words, secret] of damagesOf(clean, provider.id)) {
        if (seen.has(secret)) continue
        seen.add(secret)
        const isBoth = clean !== start.secret
        const detail = isBoth ? `${words}, and the copy given to Hookproof is damaged in another way` : words
        const autoFix =
          secret.length >= clean.length - 2
            ? { label: 'Use the sender’s copy of the secret', secret, replacesKeyId: keyId }
            : undefined
        yield { cost: cost + (isBoth ? 2 : 0), detail, set: { secret }, autoFix }
      }
    }
  },
}
