import { type Provider, schemesOf } from '@/lib/signatures/providers/provider'
import { coverageOf } from '@/lib/signatures/scheme/coverage'
import { placeholdersOf } from '@/lib/signatures/scheme/template'
import type { HeaderPair } from '@/lib/wire/request'

const anyOf = (...names: string[]): RegExp => new RegExp(`^(${names.join('|')})$`, 'i')

/** From these, an app that trusts its proxy makes the URL that it was called at. */
const CALLED_URL = anyOf(
  'forwarded',
  'x-forwarded-(host|port|proto|protocol|scheme|ssl|prefix|server|uri|path)',
  'x-(original-(host|proto|url|uri)|rewrite-url|host|scheme|url-scheme|arr-ssl|appservice-proto)',
  'cf-visitor|cloudfront-forwarded-proto|front-end-https|fastly-ssl|fly-forwarded-(port|proto|ssl)',
)

/** Who called, and through what. Cloudflare's and Vercel's are named one by one, since both also send webhooks. */
const CALLER = anyOf(
  'via|cdn-loop|x-forwarded(-.+)?|forwarded-for|x-original-(for|forwarded-for)',
  '(x-real|x-client|x-cluster-client|true-client|fastly-client|fly-client|do-connecting|client)-ip',
  'cf-(connecting-ip(v6)?|pseudo-ipv4|ipcountry|ray|ew-via|worker|warp-tag-id)',
  'x-vercel-(forwarded-for|proxied-for|ip-.+)|x-azure-(clientip|socketip|ref|fdid)|x-amzn-trace-id',
  '(cloudfront|x-envoy|tailscale|ngrok)-.+',
)

export const signsUrl = (provider: Provider): boolean =>
  schemesOf(provider).some((scheme) => coverageOf(scheme).url)

function signedHeaderNames(provider: Provider): (string | undefined)[] {
  return schemesOf(provider)
    .flatMap(({ signature, timestamp, bodyDigest, message }) => [
      ...[signature, timestamp, bodyDigest].map((source) => source?.header),
      ...placeholdersOf(message).map(({ field, name }) => (field === 'header' ? name : undefined)),
    ])
    .map((name) => name?.toLowerCase())
}

/**
 * Without what the proxies in front of Hookproof added, apart from headers that the scheme reads. With
 * `keepsCalledUrl`, those stay by which an app checks a signature over the URL that the provider called.
 */
export function withoutInboundHop(
  provider: Provider,
  headers: HeaderPair[],
  keepsCalledUrl: boolean,
): HeaderPair[] {
  const signed = signedHeaderNames(provider)
  return headers.filter(([name]) => {
    if (signed.includes(name.toLowerCase())) return true
    return CALLED_URL.test(name) ? keepsCalledUrl : !CALLER.test(name)
  })
}
