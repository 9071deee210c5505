import type { Vault } from '@/lib/runtime/vault/vault'
import type { Provider } from '@/lib/signatures/providers/provider'
import { secretHeaders } from '@/lib/signatures/providers/secret-headers'
import type { HeaderPair } from '@/lib/wire/request'
import type { ContentRow } from './rows'

/** What stands for a header that is itself a secret. No header on the wire can equal it, since it is not Latin-1. */
export const MASK = '••••••••'

type StoredHeaders = Pick<ContentRow, 'headers' | 'sealedHeaders'>

export function sealHeaders(
  vault: Vault,
  provider: Provider,
  id: string,
  headers: HeaderPair[],
): StoredHeaders {
  const names = secretHeaders(provider)
  const isSecret = ([name, value]: HeaderPair): boolean =>
    value !== MASK && names.includes(name.toLowerCase())
  if (!headers.some(isSecret)) return { headers: JSON.stringify(headers), sealedHeaders: null }
  const secrets = headers.map((pair) => (isSecret(pair) ? pair[1] : null))
  return {
    headers: JSON.stringify(headers.map((pair) => (isSecret(pair) ? [pair[0], MASK] : pair))),
    sealedHeaders: vault.seal(JSON.stringify(secrets), id),
  }
}

/** Safe to show, export and index. */
export const maskedHeaders = ({ headers }: Pick<ContentRow, 'headers'>): HeaderPair[] =>
  JSON.parse(headers) as HeaderPair[]

/** Today's provider may make a secret of a header that was stored in the open. */
export function shownHeaders(provider: Provider, stored: Pick<ContentRow, 'headers'>): HeaderPair[] {
  const names = secretHeaders(provider)
  return maskedHeaders(stored).map(([name, value]) => [
    name,
    names.includes(name.toLowerCase()) ? MASK : value,
  ])
}

/** As on the wire. A secret header whose value is gone, after an import or a key reset, is left out. */
export function wireHeaders(vault: Vault, id: string, stored: StoredHeaders): HeaderPair[] {
  const secrets = stored.sealedHeaders
    ? (JSON.parse(vault.open(stored.sealedHeaders, id)) as (string | null)[])
    : []
  return maskedHeaders(stored)
    .map(([name, value], at): HeaderPair => [name, secrets[at] ?? value])
    .filter(([, value]) => value !== MASK)
}
