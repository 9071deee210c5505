import type { SearchedKind } from '../fault'
import { listOf } from '../words'
import { repairsOf } from './paste-damage'

export const keyDamagedHere: SearchedKind = {
  code: 'key_damaged_here',
  area: 'key',
  step: 'secret',
  label: 'paste damage to the secret',
  summary: (detail, subject) =>
    `The secret given to Hookproof has ${detail}. Once that is fixed, it gives ${subject === 'app' ? 'your code’s' : 'this'} signature.`,
  fix: {
    request: 'Enter the secret again, without the extra characters.',
    app: 'Your code holds the clean secret. Enter it in Hookproof again, without the extra characters.',
  },
  *generate({ start, keyId }) {
    for (const [rank, { secret, damages }] of repairsOf(start.secret).entries()) {
      // Only damage that is there to see is undone, so even a long chain is likely.
      const autoFix = { label: 'Repair the secret', secret, replacesKeyId: keyId }
      yield { cost: rank < 12 ? 1 : 2, detail: listOf([...new Set(damages)]), set: { secret }, autoFix }
    }
  },
}
