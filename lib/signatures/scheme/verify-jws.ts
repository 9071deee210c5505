import type { KeyObject } from 'node:crypto'
import { decodeProtectedHeader, flattenedVerify, type ProtectedHeaderParameters } from 'jose'
import { JWS_NAMES } from './algorithm'
import { checkChain } from './certificate-chain'
import type { Fields } from './fields'
import { LARGE_ENCODED, type JwsParts } from './inner-value'
import { SMALL_JSON_BYTES } from './json-document'
import { decodeKey, type KeyMaterial } from './key'
import { renderText } from './message'
import { readSignatures } from './read-signatures'
import type { Scheme } from './scheme'
import { readJws, signedParts } from './signed-parts'
import { innerSource } from './source'
import { readTimestamp, type Timestamp } from './timestamp'
import { urlsToTry } from './url-variants'
import { failure, findReadingFault, hasRightBodyDigest, type Fault, type Verification } from './verification'

/** For the difference between the sender's clock and ours, around `nbf` and `exp`. */
export const JWT_LEEWAY_SECONDS = 5
/** Room for a chain of certificates. jose parses the header whole. */
const MAX_HEADER_CHARS = 32_768

export function readJwsHeader(token: JwsParts | null): ProtectedHeaderParameters | null {
  try {
    return token && token.header.length <= MAX_HEADER_CHARS
      ? decodeProtectedHeader({ protected: token.header })
      : null
  } catch {
    return null
  }
}

/** Completes "The signature cannot be read: …". */
function findSyntaxProblem(
  scheme: Scheme,
  token: JwsParts,
  header: ProtectedHeaderParameters,
): string | undefined {
  const name = JWS_NAMES[scheme.algorithm]
  if (header.alg !== name)
    return `its algorithm is ${JSON.stringify(header.alg)}, and the scheme takes ${name}`
  if (!!scheme.message === !!token.payload)
    return `its payload should be ${scheme.message ? 'detached' : 'attached'}`
  const wrong = Object.entries(scheme.jws?.header ?? {}).find(([member, value]) => header[member] !== value)
  return wrong && `its header should have ${wrong[0]} "${wrong[1]}"`
}

async function isSignedBy(key: KeyMaterial, { algorithm }: Scheme, token: JwsParts): Promise<boolean> {
  const { header, payload, signature } = token
  const options = { algorithms: [JWS_NAMES[algorithm] ?? ''] }
  return flattenedVerify({ protected: header, payload, signature }, key, options).then(
    () => true,
    () => false,
  )
}

/** Completes "Signature verified, but …". */
function findWrongClaim({ jws, signature }: Scheme, fields: Fields): string | undefined {
  const claim = (name: string): string | undefined => fields.read(innerSource(signature, name))
  if (jws?.idClaim && !claim(jws.idClaim)) return `the claim ${jws.idClaim} is missing`
  const wrong = Object.entries(jws?.claims ?? {}).find(
    ([name, template]) => claim(name) !== renderText(template, fields),
  )
  if (!wrong) return undefined
  const [name, template] = wrong
  return template.includes('{url')
    ? `the claim ${name} is for another URL than the endpoint’s public one`
    : `the claim ${name} is not ${template}`
}

/** A JWT's own times. Where the scheme names no timestamp, one of them stands in. */
function readTimes(
  scheme: Scheme,
  fields: Fields,
  declared: Timestamp | null,
): Pick<Verification, 'timestamp' | 'validity'> {
  const [fromMs, issuedMs, untilMs] = ['nbf', 'iat', 'exp'].map((name) => {
    const seconds = Number(fields.read(innerSource(scheme.signature, name)) || NaN)
    return Number.isFinite(seconds) ? seconds * 1000 : undefined
  })
  const ms = fromMs ?? issuedMs ?? untilMs
  if (scheme.message || ms === undefined) return { timestamp: declared }
  const validity = { fromMs, untilMs, leewaySeconds: JWT_LEEWAY_SECONDS }
  return { timestamp: declared ?? { text: String(ms / 1000), ms }, validity }
}

/** The key of each secret that the token can be checked with. Under a chain, a secret is a root that vouches for one. */
async function findKeys(
  scheme: Scheme,
  header: ProtectedHeaderParameters,
  secrets: string[],
  atMs: number,
): Promise<{ keys: (KeyMaterial | null)[]; chainProblem?: string }> {
  const keys = secrets.map((secret) => decodeKey(scheme, secret, { keyId: header.kid }))
  const rule = scheme.jws?.chain
  if (!rule) return { keys }
  const results = await Promise.all(
    keys.map(async (key, index) =>
      key ? checkChain(header.x5c, { key: key as KeyObject, text: secrets[index] ?? '' }, rule, atMs) : null,
    ),
  )
  return {
    keys: results.map((result) => (typeof result === 'string' ? null : result)),
    chainProblem: results.find((result) => typeof result === 'string'),
  }
}

/** The scheme names the algorithm and the endpoint holds the key. Neither is taken from the token. */
export async function verifyJws(scheme: Scheme, fields: Fields, secrets: string[]): Promise<Verification> {
  const signatures = readSignatures(scheme, fields)
  const declared = readTimestamp(scheme, fields)
  const fail = (fault: Fault, detail?: string): Verification => failure(scheme, declared, fault, detail)
  if (!signatures.isPresent) return fail('signature_missing')
  const isTooLarge = !!scheme.message && fields.request.body.length > SMALL_JSON_BYTES
  if (isTooLarge) fields.noteLimit(LARGE_ENCODED)
  const token = isTooLarge ? null : readJws(scheme, fields)
  const header = readJwsHeader(token)
  if (!token || !header) return fail('signature_syntax', 'it is not a compact JWS')
  const problem = findSyntaxProblem(scheme, token, header)
  if (problem) return fail('signature_syntax', problem)
  const unread = findReadingFault(scheme, signatures, declared)
  if (unread) return fail(unread)

  const times = readTimes(scheme, fields, declared)
  const { keys, chainProblem } = await findKeys(scheme, header, secrets, times.timestamp?.ms ?? Date.now())
  if (!keys.some(Boolean)) return fail(chainProblem ? 'chain_untrusted' : 'key_unusable', chainProblem)
  for (const url of urlsToTry(scheme, fields.request.url)) {
    const { parts, missing } = signedParts(scheme, fields, { timestamp: declared?.text, url })
    if (missing) return fail('part_missing', missing.label)
    const payload = token.payload || Buffer.concat(parts.map(({ bytes }) => bytes)).toString('base64url')
    for (const [secretIndex, key] of keys.entries()) {
      if (!key || !(await isSignedBy(key, scheme, { ...token, payload }))) continue
      const wrongClaim = findWrongClaim(scheme, fields)
      if (wrongClaim) return fail('claim_mismatch', wrongClaim)
      if (!hasRightBodyDigest(scheme, fields)) return fail('body_digest_mismatch')
      return { scheme, outcome: 'match', fault: null, secretIndex, url, ...times }
    }
  }
  return fail('signature_mismatch')
}
