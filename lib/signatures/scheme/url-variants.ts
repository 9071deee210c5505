import { parse, stringify } from 'node:querystring'
import type { Scheme } from './scheme'

/** The URL first, then the other spellings that Twilio signs: port dropped or added, query encoded anew. */
export function urlVariants(url: string): string[] {
  const match = /^(https?):\/\/((?:[^/?#]*@)?(?:\[[^\]]*\]|[^/?#:]*))(:\d+)?([^?#]*)(\?[^#]*)?/i.exec(url)
  if (!match) return [url]
  const [, protocol = '', host, port, path, query = ''] = match
  const ports = ['', port ?? (protocol.toLowerCase() === 'https' ? ':443' : ':80')]
  const queries = query ? [query, query.replaceAll("'", '%27'), `?${stringify(parse(query.slice(1)))}`] : ['']
  const others = ports.flatMap((one) =>
    queries.map((search) => `${protocol}://${host}${one}${path || '/'}${search}`),
  )
  return [...new Set([url, ...others])]
}

/** The spellings of the URL that the scheme accepts, the request's own first. */
export function urlsToTry(scheme: Scheme, url: string): string[] {
  const urls = scheme.urlVariants ? urlVariants(url) : [url]
  if (!scheme.slashVariants) return urls
  return urls.flatMap((one) => [one, one.replace(/\/?(?=\?|$)/, (slash) => (slash ? '' : '/'))])
}
