import { schemesOf, type Provider } from '../providers/provider'
import { algorithms } from '../scheme/algorithm'
import type { Scheme, Source } from '../scheme/scheme'
import { placeholdersOf, type Filter } from '../scheme/template'

const FILTERS: Filter[] = ['lower', 'upper', 'crc32', 'md5', 'sha256', 'sha512', 'base64', 'unescapeUrl']
const HASHES = ['', 'md5', 'sha1', 'sha256', 'sha384', 'sha512']

/** The first building block of the scheme that the code cannot express. It completes "it uses …". */
function findUncovered(scheme: Scheme): string | undefined {
  const { signature, timestamp, when, unless, bodyDigest } = scheme
  const { family, hash, label } = algorithms[scheme.algorithm]
  const used = placeholdersOf(scheme.message)
  const places: (Source | undefined)[] = [timestamp, when, unless, bodyDigest]
  const names = [
    ...places.map((place) => place?.header ?? place?.form ?? place?.query),
    ...used.map(({ field, name }) => (field === 'json' ? '' : name)),
  ]
  const { wrapper, prefixOption, anyAlphabet } = signature
  const blocks = {
    'a JWS': scheme.jws,
    'HTTP Message Signatures': scheme.httpSignature,
    'AES-GCM': scheme.cipher,
    'a message of selected fields': scheme.fields,
    'the secret inside the message': used.some(({ field }) => field === 'secret'),
    'a derived key': scheme.key?.derive,
    'a value inside another':
      wrapper ?? timestamp?.position ?? prefixOption ?? names.some((name) => name?.includes('->')),
    'an HTTP date': timestamp?.unit === 'http',
    'its own escaping':
      scheme.escape ??
      anyAlphabet ??
      used.some(({ filters }) => filters.some((one) => !FILTERS.includes(one))),
    'an option of the endpoint': used.some(({ field, name }) => field === 'option' && name !== 'webhookId'),
    'the path without its query': scheme.slashVariants ?? used.some(({ field }) => field === 'pathname'),
    'a rule for choosing its form': when?.equals ?? unless?.equals,
    'a tolerance in one direction': timestamp?.allowsFuture,
  }
  const isOddHash = !HASHES.includes(hash) || (family === 'ecdsa' && hash === 'sha1')
  return Object.entries(blocks).find(([, isUsed]) => isUsed)?.[0] ?? (isOddHash ? label : undefined)
}

/** Why no code is generated for this provider, and what to use. Null if code is. */
export function explainUncovered(provider: Provider): string[] | null {
  const block = schemesOf(provider).map(findUncovered).find(Boolean)
  if (!block) return null
  const isCustom = provider.id === 'custom'
  const vendors = provider.sdk
    ? `Use ${provider.sdk}.`
    : `Follow ${provider.docsUrl ?? 'the sender’s documentation'}, or use the sender’s SDK if it has one.`
  return [
    `Hookproof generates no code for ${isCustom ? 'this scheme' : provider.name}, since it uses ${block}. ${vendors}`,
    `In Node.js, verify() of hookproof/verify checks it as this server does, with ${isCustom ? 'the scheme as its provider' : `the provider "${provider.id}"`}.`,
  ]
}
