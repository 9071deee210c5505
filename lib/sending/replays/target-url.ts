import { type Provider, schemesOf } from '@/lib/signatures/providers/provider'
import { selects } from '@/lib/signatures/scheme/list-fields'
import { splitName } from '@/lib/signatures/scheme/source'
import { placeholdersOf } from '@/lib/signatures/scheme/template'

const pairsOf = (query: string): string[] => query.replace(/^\?/, '').split('&').filter(Boolean)
const nameOf = (pair: string): string => [...new URLSearchParams(pair).keys()][0] ?? ''

/** Adds the pairs, spelled as they are, whose names the URL does not have yet. */
export function withQuery(
  url: string,
  query: string,
  isWanted: (name: string) => boolean = () => true,
): string {
  const target = new URL(url)
  const added = pairsOf(query).filter(
    (pair) => isWanted(nameOf(pair)) && !target.searchParams.has(nameOf(pair)),
  )
  if (added.length > 0) target.search = [...pairsOf(target.search), ...added].join('&')
  return target.href
}

function signedQueryNames(provider: Provider): (string | undefined)[] {
  return schemesOf(provider).flatMap(({ signature, timestamp, bodyDigest, message }) => [
    ...[signature, timestamp, bodyDigest].map((source) => source?.query),
    ...placeholdersOf(message).map(({ field, name }) => (field === 'query' ? name : undefined)),
  ])
}

/** Where the query's fields are selected, or a token vouches for the URL, the event itself can be in the query. */
function carriesEvent(provider: Provider, sent: URLSearchParams, name: string): boolean {
  return schemesOf(provider).some(({ fields, signature, jws }) => {
    if (fields?.from !== 'query')
      return Object.values(jws?.claims ?? {}).some((template) => template.includes('{url'))
    const isThisForm = signature.query === undefined || sent.has(signature.query)
    return isThisForm && selects(fields, name, signature)
  })
}

/**
 * Where a delivery goes that arrived at `target`. Query parameters that its signature needs always go along;
 * the rest of the query and the path suffix do with `appendPath`.
 */
export function targetUrl(
  provider: Provider,
  target: string,
  { url, appendPath }: { url: string; appendPath?: boolean },
): string {
  const [, suffix = '', query = ''] = /^(?:\/in\/[\w-]+)?([^?]*)(.*)$/s.exec(target) ?? []
  if (!appendPath) {
    const sent = new URLSearchParams(query)
    const names = query ? signedQueryNames(provider).map((name) => name && splitName(name).outer) : []
    return withQuery(url, query, (name) => names.includes(name) || carriesEvent(provider, sent, name))
  }
  const base = new URL(url)
  // Resolved alone first, so that a sender's ".." cannot climb out of the path that the user gave.
  const { pathname } = Object.assign(new URL('http://suffix'), { pathname: suffix })
  if (suffix) base.pathname = base.pathname.replace(/\/$/, '') + pathname
  return withQuery(base.href, query)
}
