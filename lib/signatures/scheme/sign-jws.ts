import { randomUUID, type KeyObject } from 'node:crypto'
import { CompactSign, type CompactJWSHeaderParameters } from 'jose'
import type { WireRequest } from '@/lib/wire/request'
import { JWS_NAMES } from './algorithm'
import { CannotSign } from './cannot-sign'
import { makeTestChain } from './certificate-chain'
import type { Fields } from './fields'
import { InnerValue } from './inner-value'
import { JsonDocument } from './json-document'
import type { KeyMaterial } from './key'
import { renderText } from './message'
import type { Scheme } from './scheme'
import { readJws, signedParts } from './signed-parts'
import { placeOf, splitName } from './source'
import { JWT_LEEWAY_SECONDS, readJwsHeader } from './verify-jws'
import { withJsonValue, writeField } from './write-field'

const encodeJson = (value: object): string => Buffer.from(JSON.stringify(value)).toString('base64url')

/** A token with these claims that is yet to be signed. */
export const unsignedJws = (claims: object): string => `${encodeJson({})}.${encodeJson(claims)}.`

/** For a token that does not list its signed headers yet, these are the timestamp and the content type. */
function usualHeaderList({ fields: selection, timestamp }: Scheme, fields: Fields): Record<string, string> {
  const source = selection?.listedIn ?? {}
  const { inner } = splitName(source[placeOf(source) ?? 'header'] ?? '')
  const names = [timestamp?.header, fields.header('content-type') && 'Content-Type']
  return inner === undefined ? {} : { [inner]: names.filter(Boolean).join(',') }
}

function claimsOf(scheme: Scheme, fields: Fields, atMs: number): Buffer {
  const { jws, signature, timestamp } = scheme
  const earlier = new InnerValue(fields.read(signature)?.slice(signature.prefix?.length) ?? '')
  let claims =
    earlier.json && new JsonDocument(earlier.json).kind([]) === 'object' ? earlier.json : Buffer.from('{}')
  const seconds = Math.floor(atMs / 1000)
  const [notBefore, issued, expires] = ['nbf', 'iat', 'exp'].map((name) => Number(earlier.text([name])))
  const ownLifetime = Number(expires) - Number(notBefore || issued)
  const lifetime = ownLifetime > 0 ? ownLifetime : (timestamp?.toleranceSeconds ?? 0) - JWT_LEEWAY_SECONDS
  const values = {
    ...Object.fromEntries(
      Object.entries(jws?.claims ?? {}).map(([name, template]) => [name, renderText(template, fields)]),
    ),
    nbf: notBefore ? seconds : null,
    iat: issued ? seconds : null,
    exp: lifetime > 0 || expires ? Math.round(seconds + Math.max(lifetime, 60)) : null,
    ...(jws?.idClaim && { [jws.idClaim]: randomUUID() }),
  }
  for (const [name, value] of Object.entries(values))
    if (value !== null) claims = withJsonValue(claims, name, String(value))
  return claims
}

/** Renews the token's header and claims, without signing it, so that places inside it can be read and written. */
export function withUnsignedJws(scheme: Scheme, fields: Fields, atMs: number): WireRequest {
  const earlier = readJwsHeader(readJws(scheme, fields))
  const usual = scheme.message ? { kid: 'hookproof-test', ...usualHeaderList(scheme, fields) } : {}
  const isJwt = !scheme.message && scheme.signature.header !== undefined
  const header = {
    ...usual,
    ...(isJwt && { typ: 'JWT' }),
    ...earlier,
    alg: JWS_NAMES[scheme.algorithm],
    ...scheme.jws?.header,
  }
  const payload = scheme.message ? '' : claimsOf(scheme, fields, atMs).toString('base64url')
  return writeField(
    fields,
    scheme.signature,
    `${scheme.signature.prefix ?? ''}${encodeJson(header)}.${payload}.`,
  )
}

/** Signs the token that `withUnsignedJws` wrote. */
export async function signJws(
  scheme: Scheme,
  fields: Fields,
  key: KeyMaterial,
  time?: string,
): Promise<WireRequest> {
  const { chain, nested = [] } = scheme.jws ?? {}
  const token = readJws(scheme, fields)
  if (!token) throw new CannotSign('The token would be over 1 MiB.')
  const x5c = chain && { x5c: await makeTestChain(key as KeyObject, chain) }
  const header = { ...readJwsHeader(token), ...x5c } as CompactJWSHeaderParameters
  const signBytes = (payload: Buffer): Promise<string> =>
    new CompactSign(payload)
      .setProtectedHeader(header)
      .sign(key)
      .catch(() => {
        throw new CannotSign(`The key cannot sign this token with ${header.alg}.`)
      })
  const write = (jws: string): WireRequest =>
    writeField(fields, scheme.signature, (scheme.signature.prefix ?? '') + jws)

  if (scheme.message) {
    const { parts, missing } = signedParts(scheme, fields, { timestamp: time })
    if (missing) throw new CannotSign(`The signed message needs {${missing.label}}, which has no value.`)
    const jws = await signBytes(Buffer.concat(parts.map(({ bytes }) => bytes)))
    return write(jws.replace(/\..*\./, '..'))
  }
  let claims: Buffer = Buffer.from(token.payload, 'base64url')
  for (const path of nested) {
    const { json } = new InnerValue(new JsonDocument(claims).text(path.split('.')) ?? '')
    if (json) claims = withJsonValue(claims, path, await signBytes(json))
  }
  return write(await signBytes(claims))
}
