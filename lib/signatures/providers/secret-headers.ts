import { schemesOf, type Provider } from './provider'
import { providers } from './registry'

const tokenHeaders = (provider: Provider): string[] =>
  schemesOf(provider).flatMap(({ algorithm, signature }) =>
    algorithm === 'token' && signature.header ? signature.header.toLowerCase() : [],
  )

/** Authorization has many other uses, so it is a secret only where the endpoint's own scheme makes it one. */
const KNOWN = [...new Set(providers.flatMap(tokenHeaders))].filter((name) => name !== 'authorization')

/** Lower-case names of the headers that are a secret themselves, whichever endpoint they are sent to. */
export function secretHeaders(provider: Provider): string[] {
  return [...new Set([...KNOWN, ...tokenHeaders(provider)])]
}
