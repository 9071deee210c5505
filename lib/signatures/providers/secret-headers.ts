import { schemesOf, type Provider } from './provider'
import { providers } from './registry'

const tokenHeaders = (provider: Provider): string[] =>
  schemesOf(provider).flatMap(({ algorithm, signature }) =>
    algorithm === 'token' && signature.header ? signature.header.toLowerCase() : [],
  )

const KNOWN = [...new Set(providers.flatMap(tokenHeaders))]

/** Lower-case names of the headers that are a secret themselves, whichever endpoint they are sent to. */
export function secretHeaders(provider: Provider): string[] {
  return provider.id === 'custom' ? [...new Set([...KNOWN, ...tokenHeaders(provider)])] : KNOWN
}
