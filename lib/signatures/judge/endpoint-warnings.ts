import ipaddr from 'ipaddr.js'
import type { Provider } from '../providers/provider'
import { coverageOf } from '../scheme/coverage'

export function isPublicHost(hostname: string): boolean {
  const host = hostname.replace(/^\[|\]$|\.$/g, '')
  if (ipaddr.isValid(host)) return ipaddr.process(host).range() === 'unicast'
  return host.includes('.') && !/\.(localhost|local|internal|lan|test|home\.arpa)$/.test(host)
}

/** What stands between this URL and the provider's deliveries. */
export function endpointWarnings(
  { name, urlRule, scheme, addressPresets }: Provider,
  url: string,
  hasAllowlist = false,
): string[] {
  if (!URL.canParse(url)) return []
  const { protocol, hostname, username, password } = new URL(url)
  const isPublic = isPublicHost(hostname)
  const warnings: string[] = []
  if (urlRule === 'public-https' && (protocol !== 'https:' || !isPublic)) {
    warnings.push(
      `${name} takes only a public HTTPS URL. Put a tunnel or proxy in front, and set the public URL.`,
    )
  }
  if (urlRule === 'public-https' && (username || password))
    warnings.push(`${name} refuses a URL with credentials in it.`)
  if (urlRule === 'https' && protocol !== 'https:') {
    warnings.push(`${name} sends only to HTTPS. Put a tunnel or proxy in front, and set the public URL.`)
  }
  if (addressPresets.length > 0 && !hasAllowlist && protocol !== 'https:')
    warnings.push(
      `${name} publishes the addresses that it sends from. Consider adding them to the allowlist.`,
    )
  if (scheme && coverageOf(scheme).url && !isPublic) {
    warnings.push('The URL is part of the signature. Set the public URL to exactly what the sender calls.')
  }
  return warnings
}
