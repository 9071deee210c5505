import type { WireRequest } from '@/lib/wire/request'
import { CannotSign } from './cannot-sign'
import { computeDigest, hashBody } from './digest'
import { encode } from './encoding'
import { Fields } from './fields'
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
  const viewOf = (request: WireRequest): Fields => {
    const unit = signedUnits(scheme, new Fields(request, original.context))[index]
    if (!unit) throw new CannotSign('The body has no item to sign.')
    return unit
  }
  let fields = viewOf(original.request)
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
  let { request } = fields
  for (let index = 0; index < unitCount; index++) {
    request = signUnit(scheme, new Fields(request, fields.context), index, key, atMs)
  }
  return request
}
