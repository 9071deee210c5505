import type { WireRequest } from '@/lib/wire/request'
import { detectProviders } from '../judge/detect-providers'
import { schemesOf } from '../providers/provider'
import { providers, resolveProvider } from '../providers/registry'
import { Fields } from '../scheme/fields'
import { applies, verify } from '../scheme/verify'
import type { InferredScheme } from './inference-view'

/** The providers whose own scheme gives the request's signature, likeliest first. */
export function matchCatalogue(
  request: WireRequest,
  secret: string,
): Pick<InferredScheme, 'scheme' | 'providers'> | null {
  const fields = new Fields(request)
  const matches = providers.flatMap(({ id, name, choices }) => {
    for (const options of [{}, ...choices.map((choice) => ({ [choice.name]: true }))]) {
      // A JWS needs no inference: its header names the algorithm, and detection the provider.
      const scheme = schemesOf(resolveProvider(id, options)).find(
        (one) => !one.jws && applies(one, fields) && verify(one, fields, [secret]).outcome === 'match',
      )
      if (scheme) return [{ provider: { id, name, options }, scheme }]
    }
    return []
  })
  const detected = matches.length > 1 ? detectProviders(request) : []
  const rank = (id: string): number => (detected.includes(id) ? detected.indexOf(id) : detected.length)
  const [first] = matches.sort((one, other) => rank(one.provider.id) - rank(other.provider.id))
  return first ? { scheme: first.scheme, providers: matches.map(({ provider }) => provider) } : null
}
