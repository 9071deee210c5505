import { parse, stringify } from 'node:querystring'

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
