import { SIGNER, type SearchedKind } from '../fault'
import { tidy } from './paste-damage'

export const keyOtherEndpoint: SearchedKind = {
  code: 'key_other_endpoint',
  area: 'key',
  step: 'secret',
  label: 'another endpoint’s secret',
  summary: (detail, subject) => `${SIGNER[subject]} uses the secret of another endpoint, “${detail}”.`,
  fix: {
    request: 'Point that sender at the other endpoint’s URL. Sandbox and live settings are often mixed up.',
    app: 'Give your app this endpoint’s secret. Sandbox and live settings are often mixed up.',
  },
  *generate({ input: { otherSecrets = [] } }) {
    for (const [rank, { endpointName, value }] of otherSecrets.entries()) {
      const cost = rank < 4 ? 1 : rank < 200 ? 5 : 6
      for (const secret of new Set([value, tidy(value)]))
        yield { cost, detail: endpointName, set: { secret } }
    }
  },
}
