import { unescape } from 'node:querystring'
import { mayHoldToken } from '@/lib/api/auth/own-tokens'
import type { Endpoint, Secret } from '@/lib/endpoints/endpoint'
import { schemesOf } from '@/lib/signatures/providers/provider'
import { secretHeaders } from '@/lib/signatures/providers/secret-headers'
import { algorithms } from '@/lib/signatures/scheme/algorithm'
import { decodeKey } from '@/lib/signatures/scheme/key'

/** Both are sealed at rest. Nobody is shown a secret, and only an admin a credential. */
export type Sensitivity = 'secret' | 'credential'

export interface CredentialFinder {
  inHeader(name: string, value: string): Sensitivity | null
  /** `pair` is `name=value`, as it stands in a query. */
  inQuery(pair: string): Sensitivity | null
  inPath(segment: string): Sensitivity | null
}

const ENDINGS =
  'token|secret|passw(?:or)?d|passphrase|credentials?|authorization|authentication|cookie|jwt|assertion'
const KEY_KINDS =
  'api|access|app|auth|client|functions|license|private|secret|shared|signing|subscription|webhook'
const CREDENTIAL_NAME = new RegExp(
  `(?:(?<!idempotency.?)(?:${ENDINGS})|(?:${KEY_KINDS})[-_.]?key|(?:^|[-_.])(?:auth|pass|pwd)|^(?:x-)?key)$`,
  'i',
)
const AUTH_SCHEME = /^(?:bearer|basic) \S{8}/i

/** A shorter secret could be an ordinary word, so it counts only as a whole value. */
const MIN_PART_LENGTH = 8
const MAX_PART_LENGTH = 128
const MAX_REMEMBERED_NAMES = 500

/** The digits that the bytes give wherever they stand in a longer text, as in `Basic` with any user's name. */
function base64Parts(bytes: Buffer): string[] {
  return [0, 1, 2].flatMap((offset) => {
    const shifted = Buffer.concat([Buffer.alloc(offset), bytes])
    const start = Math.ceil((offset * 8) / 6)
    const end = Math.floor((shifted.length * 8) / 6)
    return (['base64', 'base64url'] as const).map((encoding) => shifted.toString(encoding).slice(start, end))
  })
}

function spellingsOf({ provider: { scheme } }: Endpoint, { value }: Secret): string[] {
  const text = value.trim()
  const key = scheme && decodeKey(scheme, text)
  const forms: Buffer[] = [Buffer.from(text), Buffer.from(text.replace(/^[a-z]+_(?=.{16})/, ''))]
  if (Buffer.isBuffer(key)) forms.push(key)
  const spellings = forms.flatMap((bytes) => [
    bytes.toString('latin1'),
    bytes.toString('hex'),
    ...base64Parts(bytes),
  ])
  return spellings.flatMap((spelling) => [spelling, encodeURIComponent(spelling)])
}

function secretPattern(endpoint: Endpoint): RegExp | null {
  const schemes = schemesOf(endpoint.provider)
  // Where a provider signs in both ways, a value that is no public key is a shared secret.
  const isShared = (value: string): boolean =>
    schemes.every(({ algorithm }) => algorithms[algorithm].isShared) ||
    schemes.some((scheme) => algorithms[scheme.algorithm].isShared && decodeKey(scheme, value))
  const isSecret = ({ kind, value }: Secret): boolean =>
    kind === 'verify' ? isShared(value) : kind === 'verifyToken' || kind === 'hashIv' || kind === 'apiV3Key'
  const escape = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
  const alternatives = endpoint.secrets
    .filter((secret) => secret.value.trim() && isSecret(secret))
    .flatMap((secret) =>
      secret.value.trim().length < MIN_PART_LENGTH
        ? `^(?:\\w+ )?${escape(secret.value.trim())}$`
        : spellingsOf(endpoint, secret)
            .filter(({ length }) => length >= MIN_PART_LENGTH)
            .map((spelling) => escape(spelling.slice(0, MAX_PART_LENGTH))),
    )
  return alternatives.length > 0 ? new RegExp([...new Set(alternatives)].join('|'), 'i') : null
}

function createFinder(endpoint: Endpoint): CredentialFinder {
  const pattern = secretPattern(endpoint)
  const secretNames = secretHeaders(endpoint.provider)
  // This runs for every header of every delivery, and a sender's names hardly vary.
  const byName = new Map<string, Sensitivity | null>()
  const holdsSecret = (text: string): boolean =>
    pattern !== null && (pattern.test(text) || (text.includes('%') && pattern.test(unescape(text))))

  const holdsToken = (text: string): boolean => mayHoldToken(text, endpoint.serverToken)

  function inPath(segment: string): Sensitivity | null {
    if (holdsSecret(segment)) return 'secret'
    return holdsToken(segment) ? 'credential' : null
  }

  function judgeName(name: string): Sensitivity | null {
    if (secretNames.includes(name.toLowerCase())) return 'secret'
    return CREDENTIAL_NAME.test(name) ? 'credential' : null
  }

  function inQuery(pair: string): Sensitivity | null {
    const [, name = '', value = ''] = /^([^=]*)=?(.*)$/s.exec(pair) ?? []
    if ([pair, value, value.replaceAll('+', ' ')].some(holdsSecret)) return 'secret'
    if (holdsToken(pair)) return 'credential'
    return value && (CREDENTIAL_NAME.test(unescape(name)) || AUTH_SCHEME.test(value)) ? 'credential' : null
  }

  function inHeader(name: string, value: string): Sensitivity | null {
    let named = byName.get(name)
    if (named === undefined) {
      named = judgeName(name)
      if (byName.size < MAX_REMEMBERED_NAMES && name.length < 100) byName.set(name, named)
    }
    if (named === 'secret' || holdsSecret(value)) return 'secret'
    if (named || AUTH_SCHEME.test(value) || holdsToken(value)) return 'credential'
    // A proxy may repeat the target in a header such as X-Original-URI.
    const queryAt = value.indexOf('?') + 1
    const found = queryAt > 0 ? value.slice(queryAt).split('&').map(inQuery) : []
    return found.includes('secret') ? 'secret' : (found.find(Boolean) ?? null)
  }

  return { inHeader, inQuery, inPath }
}

const finders = new WeakMap<Endpoint, CredentialFinder>()

/** Knows a credential by its name, and the endpoint's secrets in any usual encoding, retired ones included. */
export function credentialFinder(endpoint: Endpoint): CredentialFinder {
  let finder = finders.get(endpoint)
  if (!finder) {
    finder = createFinder(endpoint)
    finders.set(endpoint, finder)
  }
  return finder
}
