import type { WireRequest } from '@/lib/wire/request'
import { CannotSign } from './cannot-sign'
import { computeDigest, hashBody } from './digest'
import { encode } from './encoding'
import { Fields } from './fields'
import { SMALL_JSON_BYTES } from './json-document'
import type { KeyMaterial } from './key'
import { buildMessage } from './message'
import type { Scheme } from './scheme'
import { formatTimestamp, readTimestamp } from './timestamp'
import { MAX_ITEMS, signedUnits } from './verify'
import { writeField } from './write-field'

function signUnit(
  scheme: Scheme,
  original: Fields,
  index: number,
  key: KeyMaterial,
  atMs: number,
): WireRequest {
  const { signature, timestamp, bodyDigest } = scheme
  const unitOf = (whole: Fields): Fields => {
    const unit = signedUnits(scheme, whole)[index]
    if (!unit) throw new CannotSign('The body has no item to sign.')
    return unit
  }
  const viewOf = (request: WireRequest): Fields => unitOf(new Fields(request, original.context))
  let fields = unitOf(original)
  const time = timestamp && formatTimestamp(atMs, timestamp.unit, readTimestamp(scheme, fields)?.text)
  if (time && !timestamp.entry) fields = viewOf(writeField(fields, timestamp, time))
  if (bodyDigest) {
    const digest = encode(hashBody(fields.request.body, bodyDigest.hash), bodyDigest.encoding)
    fields = viewOf(writeField(fields, bodyDigest, digest))
  }

  const { parts, missing } = buildMessage(scheme.message, fields, { timestamp: time })
  if (missing) throw new CannotSign(`The signed message needs {${missing.label}}, which has no value.`)
  const digest = computeDigest(
    scheme.algorithm,
    key,
    parts.map(({ bytes }) => bytes),
  )
  const entry = (signature.prefix ?? '') + encode(digest, signature.encoding)
  return writeField(
    fields,
    signature,
    timestamp?.entry ? timestamp.entry + time + signature.separator + entry : entry,
  )
}

/** Dates the request `atMs` and signs it. Throws CannotSign if it lacks a part of the message. */
export function sign(scheme: Scheme, fields: Fields, key: KeyMaterial, atMs: number): WireRequest {
  const unitCount = Math.max(signedUnits(scheme, fields).length, 1)
  if (unitCount > MAX_ITEMS) throw new CannotSign(`The body has more than ${MAX_ITEMS} items.`)
  // Each item means another pass over the body.
  if (unitCount > 1 && fields.request.body.length > SMALL_JSON_BYTES)
    throw new CannotSign('The body has several items and is over 1 MiB.')
  let request = signUnit(scheme, fields, 0, key, atMs)
  for (let index = 1; index < unitCount; index++) {
    request = signUnit(scheme, new Fields(request, fields.context), index, key, atMs)
  }
  return request
}
