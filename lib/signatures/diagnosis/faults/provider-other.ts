import { detectProviders } from '@/lib/signatures/judge/detect-providers'
import { schemesOf, type Provider } from '@/lib/signatures/providers/provider'
import { findProvider } from '@/lib/signatures/providers/registry'
import type { Fields } from '@/lib/signatures/scheme/fields'
import { readSignatures } from '@/lib/signatures/scheme/read-signatures'
import { placeholdersOf } from '@/lib/signatures/scheme/template'
import { signedUnits } from '@/lib/signatures/scheme/verify'
import type { FaultKind } from '../fault'

const MAX_PROVIDERS = 3
/** Anyone might choose these names, so they point to no provider. */
const COMMON_NAME = /^(x-)?(webhook-|request-)?(signature|timestamp)(-sha256)?$/

export const providerOther: FaultKind = {
  code: 'provider_other',
  area: 'provider',
  summary: (detail) => `The request is signed in the scheme of ${detail}.`,
  fix: 'Set the endpoint to that provider, or give that provider an endpoint of its own.',
}

/** The headers of this request that the provider is known to send, and its signature if that is in the body. */
function signsOf(provider: Provider, fields: Fields): string[] {
  const schemes = schemesOf(provider)
  const names = schemes.flatMap(({ signature, timestamp, message }) => [
    signature.header,
    timestamp?.header,
    ...placeholdersOf(message).map(({ field, name }) => (field === 'header' ? name : undefined)),
  ])
  const headers = [...names, ...provider.ownHeaders].flatMap((name) =>
    name && fields.header(name) !== undefined ? name.toLowerCase() : [],
  )
  const isInBody = schemes.some(
    (scheme) =>
      !scheme.signature.header &&
      signedUnits(scheme, fields).some((unit) => readSignatures(scheme, unit).decoded.length > 0),
  )
  return [...new Set(headers), ...(isInBody ? [`body of ${provider.id}`] : [])]
}

/** Other providers whose own headers the request has. A clear one explains it better than a renamed header does. */
export function findOtherProviders(own: Provider, fields: Fields): { other: Provider; isClear: boolean }[] {
  const ownSigns = signsOf(own, fields)
  const seen = new Set([JSON.stringify(schemesOf(own))])
  const found: { other: Provider; isClear: boolean }[] = []
  for (const other of detectProviders(fields.request).flatMap((id) => findProvider(id) ?? [])) {
    const id = JSON.stringify(schemesOf(other))
    const signs = signsOf(other, fields)
    const theirs = signs.filter((sign) => !ownSigns.includes(sign))
    const ours = ownSigns.filter((sign) => !signs.includes(sign))
    // Where the endpoint's own provider left as many signs, it is the sender, and some part differs.
    const isOutweighed = ours.length > 0 && ours.length >= theirs.length
    const isListed = other.scheme?.timestamp?.entry !== undefined && !own.scheme?.timestamp?.entry
    if (other.id === own.id || seen.has(id) || isOutweighed || (theirs.length === 0 && !isListed)) continue
    seen.add(id)
    const isClear =
      isListed || !own.scheme || signs.length > 1 || theirs.some((sign) => !COMMON_NAME.test(sign))
    found.push({ other, isClear })
  }
  return found.slice(0, MAX_PROVIDERS)
}
