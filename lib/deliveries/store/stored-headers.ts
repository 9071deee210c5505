import type { Role } from '@/lib/contract/session'
import type { Endpoint } from '@/lib/endpoints/endpoint'
import { URL_MASK } from '@/lib/runtime/vault/masked-url'
import type { Vault } from '@/lib/runtime/vault/vault'
import type { HeaderPair } from '@/lib/wire/request'
import { type CredentialFinder, credentialFinder, type Sensitivity } from './find-credentials'
import type { ContentRow } from './rows'

/** What stands for a header's hidden value. No header on the wire can equal it, since it is not Latin-1. */
export const MASK = '••••••••'

/** The parts of a request that can hold a credential. */
export interface Head {
  target: string
  url: string
  headers: HeaderPair[]
}

export type StoredHead = Pick<ContentRow, 'target' | 'url' | 'headers' | 'sealedHeaders'>

/** What `sealedHeaders` holds. In format 1 it is the list alone. */
interface Sealed {
  /** By position, and null where the header is stored in the open. */
  values: (string | null)[]
  target?: string
  url?: string
}

type IsHidden = (found: Sensitivity | null) => boolean
const isSensitive: IsHidden = (found) => found !== null
const isSecret: IsHidden = (found) => found === 'secret'

const TARGET_PARTS = /^((?:https?:\/\/[^/?]*)?(?:\/in\/[\w-]+)?)([^?]*)\??(.*)$/s

/** Takes a target or a whole URL. */
function maskTarget(finder: CredentialFinder, target: string, isHidden: IsHidden): string {
  const [, base = '', suffix = '', query = ''] = TARGET_PARTS.exec(target) ?? []
  if (!suffix && !query) return target
  const segments = suffix.split('/').map((segment) => (isHidden(finder.inPath(segment)) ? URL_MASK : segment))
  const pairs = query.split('&').map((pair) => {
    if (!isHidden(finder.inQuery(pair))) return pair
    const name = /^[^=]*=(?=[^=])/.exec(pair)?.[0] ?? ''
    return (isHidden(finder.inPath(name)) ? '' : name) + URL_MASK
  })
  return base + segments.join('/') + (target.includes('?') ? '?' : '') + pairs.join('&')
}

function maskHead(endpoint: Endpoint, { target, url, headers }: Head, isHidden: IsHidden): Head {
  const finder = credentialFinder(endpoint)
  return {
    target: maskTarget(finder, target, isHidden),
    url: maskTarget(finder, url, isHidden),
    headers: headers.map((pair) =>
      isHidden(finder.inHeader(pair[0], pair[1])) && pair[1] !== MASK ? [pair[0], MASK] : pair,
    ),
  }
}

export function sealHead(vault: Vault, endpoint: Endpoint, id: string, head: Head): StoredHead {
  const { target, url, headers } = maskHead(endpoint, head, isSensitive)
  const stored: StoredHead = { target, url, headers: JSON.stringify(headers), sealedHeaders: null }
  const isTargetMasked = target !== head.target || url !== head.url
  if (!isTargetMasked && headers.every((pair, at) => pair === head.headers[at])) return stored
  const sealed: Sealed = {
    values: head.headers.map((pair, at) => (pair === headers[at] ? null : pair[1])),
    ...(isTargetMasked && { target: head.target, url: head.url }),
  }
  return { ...stored, sealedHeaders: vault.seal(JSON.stringify(sealed), id) }
}

/** As stored in the open, which is what is indexed. */
export const maskedHeaders = ({ headers }: Pick<ContentRow, 'headers'>): HeaderPair[] =>
  JSON.parse(headers) as HeaderPair[]

/** As it arrived. A value that is gone, after an import or a key reset, stays masked. */
export function openHead(vault: Vault, id: string, stored: StoredHead): Head {
  const opened = stored.sealedHeaders
    ? (JSON.parse(vault.open(stored.sealedHeaders, id)) as Sealed | Sealed['values'])
    : []
  const {
    values,
    target = stored.target,
    url = stored.url,
  }: Sealed = Array.isArray(opened) ? { values: opened } : opened
  return {
    target,
    url,
    headers: maskedHeaders(stored).map(([name, value], at) => [name, values[at] ?? value]),
  }
}

/** The columns to write if today's secrets and provider hide more than when the request was stored, and else null. */
export function resealHead(
  vault: Vault,
  endpoint: Endpoint,
  id: string,
  stored: StoredHead,
): StoredHead | null {
  const inTheOpen = { ...stored, headers: maskedHeaders(stored) }
  if (sealHead(vault, endpoint, id, inTheOpen).sealedHeaders === null) return null
  return sealHead(vault, endpoint, id, openHead(vault, id, stored))
}

/** Safe to show to anyone. It is judged again, since the secrets or the provider may be newer than the row. */
export function maskedHead(endpoint: Endpoint, stored: Omit<StoredHead, 'sealedHeaders'>): Head {
  return maskHead(endpoint, { ...stored, headers: maskedHeaders(stored) }, isSensitive)
}

export function shownHead(
  vault: Vault,
  endpoint: Endpoint,
  id: string,
  stored: StoredHead,
  role: Role,
): Head {
  return role === 'admin'
    ? maskHead(endpoint, openHead(vault, id, stored), isSecret)
    : maskedHead(endpoint, stored)
}
