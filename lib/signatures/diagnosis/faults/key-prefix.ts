import { SIGNER, type SearchedKind } from '../fault'
import { tidy } from './paste-damage'

/** Only these are named in a finding: what precedes an underscore may be a part of the secret itself. */
const KNOWN = [
  'whsec_',
  'whpk_',
  'sk_live_',
  'sk_test_',
  'pdl_ntfset_',
  'polar_whs_',
  'shpss_',
  'wsk_',
  'sha256=',
  'base64:',
  'v1,whsec_',
  '0x',
]

export const keyPrefix: SearchedKind = {
  code: 'key_prefix',
  area: 'key',
  step: 'secret',
  label: 'a prefix kept or dropped',
  summary: (detail, subject) => `${SIGNER[subject]} uses the secret ${detail}.`,
  fix: {
    request: 'Enter the secret exactly as the sender uses it. A prefix counts as part of it.',
    app: 'Give your code the secret exactly as the provider shows it. A prefix counts as part of it.',
  },
  *generate({ start, scheme, provider, keyId }) {
    const clean = tidy(start.secret)
    if (!clean) return
    const also = clean === start.secret ? '' : '. Hookproof’s copy also has stray quotes or whitespace'
    const fault = (cost: number, words: string, secret: string) => ({
      cost,
      detail: words + also,
      set: { secret },
      autoFix: { label: 'Repair the secret', secret, replacesKeyId: keyId },
    })
    const own = [scheme.key?.prefix, /^\^(\w+_)$/.exec(provider.secret?.shape?.pattern.source ?? '')?.[1]]
    for (const prefix of new Set([...own, ...KNOWN])) {
      if (!prefix) continue
      const has = clean.startsWith(prefix)
      const cost = has ? 4 : own.includes(prefix) ? 1 : prefix === 'whsec_' ? 2 : 5
      if (has) yield fault(1, `without its prefix ${prefix}`, clean.slice(prefix.length))
      yield fault(
        cost,
        has ? `with its prefix ${prefix} twice` : `with the prefix ${prefix}, which Hookproof’s copy lacks`,
        prefix + clean,
      )
    }
    for (const { index } of clean.slice(0, 24).matchAll(/[_:-]/g)) {
      if (clean.length - index > 12) yield fault(2, 'without its prefix', clean.slice(index + 1))
    }
  },
}
