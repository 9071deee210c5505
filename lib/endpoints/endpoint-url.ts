import type { Config } from '@/lib/runtime/process/config'
import type { Endpoint } from './endpoint'

/** What to enter at the provider. `base` is the server's own address, for want of a public one. */
export function endpointUrl({ slug, settings: { publicUrl } }: Endpoint, base: string): string {
  const own = `/in/${slug}`
  if (publicUrl === null) return base + own
  return /^https?:\/\/[^/?#]+\/?$/i.test(publicUrl) ? publicUrl.replace(/\/$/, '') + own : publicUrl
}

/** The URL that the sender called, and so signed: the public URL with the suffix and query that arrived. */
export function senderUrl(config: Config, endpoint: Endpoint, seen: { target: string; url: string }): string {
  const own = `/in/${endpoint.slug}`
  const isOwnPath = seen.target.startsWith(own)
  if (endpoint.settings.publicUrl === null)
    return config.publicUrl && isOwnPath ? config.publicUrl + seen.target : seen.url
  const [path = '', query] = splitQuery(endpointUrl(endpoint, ''))
  const [seenPath = '', seenQuery] = splitQuery(seen.target)
  const suffix = isOwnPath ? seenPath.slice(own.length) : ''
  return (path.endsWith(suffix) ? path : path.replace(/\/$/, '') + suffix) + (seenQuery ?? query ?? '')
}

const splitQuery = (url: string): (string | undefined)[] => /^([^?]*)(\?.*)?$/s.exec(url)?.slice(1) ?? []
