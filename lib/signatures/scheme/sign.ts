import type { WireRequest } from '@/lib/wire/request'
import { CannotSign } from './cannot-sign'
import { computeDigest, hashBody } from './digest'
import { encode, encodeSignature } from './encoding'
import { Fields } from './fields'
import { sealBody } from './gcm'
import { SMALL_JSON_BYTES } from './json-document'
import { decodeSigningKey } from './key'
import type { Scheme } from './scheme'
import { signHttpSignature } from './sign-http-signature'
import { signJws, withUnsignedJws } from './sign-jws'
import { signedParts } from './signed-parts'
import { placeOf } from './source'
import { formatTimestamp, readTimestamp } from './timestamp'
import { MAX_ITEMS, signedUnits } from './verify'
import { writeField } from './write-field'
import { writeSignature } from './write-signature'

async function signUnit(
  scheme: Scheme,
  original: Fields,
  index: number,
  secret: string,
  atMs: number,
): Promise<WireRequest> {
  const { signature, timestamp, bodyDigest, cipher } = scheme
  const unitOf = (whole: Fields): Fields => {
    const unit = signedUnits(scheme, whole)[index]
    if (!unit) throw new CannotSign('The body has no item to sign.')
    return unit
  }
  const viewOf = (request: WireRequest): Fields => unitOf(new Fields(request, original.context))
  let fields = unitOf(original)
  const key = decodeSigningKey(scheme, secret, { fields })
  if (!key) throw new CannotSign(`The key is made from ${scheme.key?.derive?.of?.[0]}, which has no value.`)
  if (scheme.httpSignature) return signHttpSignature(scheme, fields, key, atMs)
  if (scheme.jws) fields = viewOf(withUnsignedJws(scheme, fields, atMs))

  const time = timestamp && formatTimestamp(atMs, timestamp.unit, readTimestamp(scheme, fields)?.text)
  if (time && placeOf(timestamp)) fields = viewOf(writeField(fields, timestamp, time))
  if (bodyDigest) {
    const digest = encode(hashBody(fields.request.body, bodyDigest.hash), bodyDigest.encoding)
    fields = viewOf(writeField(fields, bodyDigest, digest))
  }
  if (scheme.jws) return signJws(scheme, fields, key, time)
  if (cipher && !cipher.keyOption) return sealBody(scheme, cipher, fields.request, key as Buffer)

  const { parts, missing } = signedParts(scheme, fields, { timestamp: time })
  if (missing && fields.passedLimit) throw new CannotSign(`The body has ${fields.passedLimit}.`)
  if (missing) throw new CannotSign(`The signed message needs {${missing.label}}, which has no value.`)
  const digest = computeDigest(
    scheme.algorithm,
    key,
    parts.map(({ bytes }) => bytes),
  )
  return writeSignature(scheme, fields, (signature.prefix ?? '') + encodeSignature(digest, signature), time)
}

/**
 * Dates the request `atMs` and signs it with a shared secret or a private key, which the scheme must be able to use.
 * Throws CannotSign if the request lacks a part of the message.
 */
export async function sign(
  scheme: Scheme,
  fields: Fields,
  secret: string,
  atMs: number,
): Promise<WireRequest> {
  const unitCount = Math.max(signedUnits(scheme, fields).length, 1)
  if (unitCount > MAX_ITEMS) throw new CannotSign(`The body has more than ${MAX_ITEMS} items.`)
  // Each item means another pass over the body.
  if (unitCount > 1 && fields.request.body.length > SMALL_JSON_BYTES)
    throw new CannotSign('The body has several items and is over 1 MiB.')
  let request = await signUnit(scheme, fields, 0, secret, atMs)
  for (let index = 1; index < unitCount; index++) {
    request = await signUnit(scheme, new Fields(request, fields.context), index, secret, atMs)
  }
  return request
}
