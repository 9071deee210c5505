import { HTTP_SIGNATURE_NAMES } from './algorithm'
import { checkDigest, hashBody } from './digest'
import type { Fields } from './fields'
import {
  bytesOf,
  coversBody,
  readComponents,
  readDictionary,
  readHttpSignatures,
  signatureBase,
  type HttpSignature,
} from './http-signature'
import { decodeKey } from './key'
import type { Scheme } from './scheme'
import { failure, furthest, type Fault, type Verification } from './verification'

const DIGESTS = { 'sha-256': 'sha256', 'sha-512': 'sha512' }

/** There must be a digest of a known kind, and each such one must be right. */
function hasRightContentDigest({ request }: Fields): boolean {
  const digests = readDictionary(request, 'content-digest')
  const known = Object.entries(DIGESTS).filter(([name]) => digests?.has(name))
  return (
    known.length > 0 &&
    known.every(([name, hash]) => bytesOf(digests?.get(name))?.equals(hashBody(request.body, hash)))
  )
}

function verifyOne(
  scheme: Scheme,
  fields: Fields,
  secrets: string[],
  httpSignature: HttpSignature,
): Verification {
  const { input, bytes, createdSeconds, expiresSeconds } = httpSignature
  const [items, parameters] = input
  const seconds = createdSeconds ?? expiresSeconds
  const timestamp = seconds === undefined ? null : { text: String(seconds), ms: seconds * 1000 }
  const fail = (fault: Fault, detail?: string): Verification => ({
    ...failure(scheme, timestamp, fault, detail),
    httpSignature,
  })
  for (const component of readComponents(items, fields)) {
    if (!('problem' in component)) continue
    if (component.problem === 'missing') return fail('part_missing', component.name)
    return fail('signature_syntax', `the component ${component.name} is repeated or not supported`)
  }

  const keys = secrets.map((secret) => decodeKey(scheme, secret, { keyId: parameters.get('keyid') }))
  if (!keys.some(Boolean)) return fail('key_unusable')
  const named = parameters.get('alg')
  if (named !== undefined && named !== HTTP_SIGNATURE_NAMES[scheme.algorithm])
    return fail('signature_mismatch')
  const base = signatureBase(input, fields).map((line) => line.bytes)
  const secretIndex = keys.findIndex(
    (key) => key && checkDigest(scheme.algorithm, key, base, [bytes], 'ieee-p1363'),
  )
  if (secretIndex < 0) return fail('signature_mismatch')
  if (coversBody(httpSignature) && !hasRightContentDigest(fields))
    return fail('body_digest_mismatch', 'header Content-Digest')
  const validity =
    expiresSeconds === undefined ? undefined : { untilMs: expiresSeconds * 1000, leewaySeconds: 0 }
  return { scheme, outcome: 'match', fault: null, secretIndex, timestamp, validity, httpSignature }
}

/** Any of the request's signatures may match. If one that covers the body shows it changed, no other counts. */
export function verifyHttpSignature(scheme: Scheme, fields: Fields, secrets: string[]): Verification {
  if (fields.header('signature') === undefined) return failure(scheme, null, 'signature_missing')
  const signatures = readHttpSignatures(fields).sort(
    (one, other) => Number(coversBody(other)) - Number(coversBody(one)),
  )
  let best: Verification | null = null
  for (const signature of signatures) {
    const result = verifyOne(scheme, fields, secrets, signature)
    if (result.outcome === 'match' || result.fault === 'body_digest_mismatch') return result
    best = furthest(best, result)
  }
  const syntax =
    'the headers Signature and Signature-Input should be structured dictionaries with a label in common'
  return best ?? failure(scheme, null, 'signature_syntax', syntax)
}
