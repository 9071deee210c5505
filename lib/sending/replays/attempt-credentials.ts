import { unescape } from 'node:querystring'
import { credentialFinder } from '@/lib/deliveries/store/find-credentials'
import { MASK } from '@/lib/deliveries/store/stored-headers'
import type { Endpoint } from '@/lib/endpoints/endpoint'
import type { Narrowed, RowOf } from '@/lib/runtime/db/database'
import { isMasked, keysInPath, maskUrl } from '@/lib/runtime/vault/masked-url'
import type { Vault } from '@/lib/runtime/vault/vault'
import type { HeaderPair } from '@/lib/wire/request'
import { type Readable, redact } from './redact'

type Kept = Narrowed<Pick<RowOf<'Attempt'>, 'id' | 'detail' | 'responseBody'>, { responseBody: Uint8Array }>
type Sealed<Row> = Row & Pick<RowOf<'Attempt'>, 'sealedDetail'>

/** Masks the headers that are credentials, and the endpoint's secrets, also where the app echoes them. */
export function withoutSecrets(endpoint: Endpoint, readable: Readable): Readable {
  const finder = credentialFinder(endpoint)
  const isHidden = ([name, value]: HeaderPair): boolean => finder.inHeader(name, value) !== null
  const mask = (pairs: HeaderPair[]): HeaderPair[] =>
    pairs.map((pair) => (isHidden(pair) ? [pair[0], MASK] : pair))
  const { requestHeaders, responseHeaders } = readable
  const secrets = endpoint.secrets
    .filter(({ kind }) => ['verify', 'verifyToken', 'hashIv', 'apiV3Key'].includes(kind))
    .map(({ value }) => Buffer.from(value).toString('latin1'))
  const credentials = requestHeaders
    .filter(isHidden)
    .map(([, value]) => value.replace(/^(basic|bearer) /i, ''))
  const masked = redact(
    { ...readable, requestHeaders: mask(requestHeaders), responseHeaders: mask(responseHeaders) },
    secrets,
  )
  // A sender chooses these values, and could blot out the `?` that marks the URL's credentials.
  return { ...redact(masked, credentials), url: masked.url }
}

/** Masks the keys in the URL's path and the values of its query, also where the app echoes them. */
function withoutUrlCredentials(readable: Readable): Readable {
  const [base = '', ...query] = readable.url.split(/[?&]/)
  const keys = keysInPath(base.replace(/^https?:\/\/[^/]*/i, ''))
  const pairs = query.filter((pair) => !isMasked(pair))
  const values = pairs.map((pair) => pair.replace(/^[^=]*=/, ''))
  // A value too short to be masked by itself goes with its name.
  return {
    ...redact(readable, [...keys, ...values, ...values.map(unescape), ...pairs]),
    url: maskUrl(readable.url),
  }
}

function rewrite<Row extends Kept>(row: Row, change: (readable: Readable) => Readable): Row {
  const detail = JSON.parse(row.detail) as Omit<Readable, 'responseBody'>
  const { responseBody, ...changed } = change({ ...detail, responseBody: Buffer.from(row.responseBody) })
  return { ...row, detail: JSON.stringify({ ...detail, ...changed }), responseBody }
}

/** The attempt as it is stored in the open, and shown to anyone but an admin. */
export const maskAttempt = <Row extends Kept>(row: Row): Row => rewrite(row, withoutUrlCredentials)

/** For an attempt that is older than the endpoint's secrets, or than today's rules. */
export const cleanAttempt = <Row extends Kept>(endpoint: Endpoint, row: Row): Row =>
  rewrite(row, (readable) => withoutSecrets(endpoint, readable))

export function sealAttempt<Row extends Kept>(vault: Vault, row: Row): Sealed<Row> {
  const { url } = JSON.parse(row.detail) as Pick<Readable, 'url'>
  const masked = maskUrl(url) === url ? row : maskAttempt(row)
  if (masked.detail === row.detail) return { ...row, sealedDetail: null }
  const body = Buffer.from(row.responseBody)
  const bodyBase64 = body.equals(masked.responseBody) ? undefined : body.toString('base64')
  return { ...masked, sealedDetail: vault.seal(JSON.stringify({ detail: row.detail, bodyBase64 }), row.id) }
}

export function openAttempt<Row extends Kept>(vault: Vault, row: Sealed<Row>): Row {
  if (!row.sealedDetail) return row
  const { detail, bodyBase64 } = JSON.parse(vault.open(row.sealedDetail, row.id)) as {
    detail: string
    bodyBase64?: string
  }
  return { ...row, detail, responseBody: bodyBase64 ? Buffer.from(bodyBase64, 'base64') : row.responseBody }
}
