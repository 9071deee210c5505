import { invalid } from '@/lib/problem'
import type { Vault } from './vault'

/** What stands for a credential in a URL. It needs no escaping there. */
export const URL_MASK = '********'

/** A pair without a value may be a bare key, even one that ends in base64's padding. */
const maskPair = (pair: string): string =>
  /=[^=]/.test(pair) ? pair.replace(/=.*/s, `=${URL_MASK}`) : pair && URL_MASK

const UUID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/i
const MIN_KEY_LENGTH = 16

/** Slack, Discord, Zapier and many apps put the key into the path. A name has words, and a key has none. */
function looksLikeKey(segment: string): boolean {
  if (segment.length < MIN_KEY_LENGTH) return false
  const turns = segment.match(/[a-z](?=[A-Z\d])|[A-Z](?=\d)|\d(?=[A-Za-z])/g) ?? []
  return turns.length >= 4 || /[\dA-Fa-f]{16}/.test(segment) || UUID.test(segment)
}

/** The segments of a path that look like keys. */
export const keysInPath = (path: string): string[] => path.split('/').filter(looksLikeKey)

export const maskPath = (path: string): string =>
  path.replace(/[^/]+/g, (segment) => (looksLikeKey(segment) ? URL_MASK : segment))

/** A target URL without its user, password, query values and keys. Any of them may be the app's credential. */
export function maskUrl(url: string): string {
  return url
    .replace(/^(https?:[/\\]*)[^/\\?#]*@/i, `$1${URL_MASK}@`)
    .replace(
      /^(https?:[/\\]*[^/\\?#]*)([^?#]*)/i,
      (_, origin: string, path: string) => origin + maskPath(path),
    )
    .replace(/(?<=\?).*/s, (query) => query.split('&').map(maskPair).join('&'))
}

export const isMasked = (url: string): boolean => url.includes(URL_MASK)

/** A client may send back the masked URL that it was shown. That stands for the first of `known` with this mask. */
export function unmaskUrl(given: string, known: (string | null | undefined)[], path: string): string {
  if (!isMasked(given)) return given
  const real = known.find((url) => url && !isMasked(url) && maskUrl(url) === given)
  if (real) return real
  throw invalid({ path, message: `Put the real values in place of ${URL_MASK}` })
}

/** The two columns that hold a target URL. `sealed` is null if there is nothing to hide. */
export function sealUrl(vault: Vault, id: string, url: string): { masked: string; sealed: string | null } {
  const masked = maskUrl(url)
  return { masked, sealed: masked === url ? null : vault.seal(url, id) }
}
