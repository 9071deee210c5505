import { findHeader, withHeader, type WireRequest } from '@/lib/wire/request'
import { activeKeys, decryptionKeys, optionsOf, secretsOf, type SigningSetup } from '../judge/signing-setup'
import { schemesOf } from '../providers/provider'
import { algorithms } from '../scheme/algorithm'
import { CannotSign } from '../scheme/cannot-sign'
import { encryptBody } from '../scheme/encrypted-body'
import { Fields } from '../scheme/fields'
import { decodeSigningKey, type KeyMaterial } from '../scheme/key'
import { parsePrivateKey } from '../scheme/parse-key'
import { readSignatures } from '../scheme/read-signatures'
import type { Scheme } from '../scheme/scheme'
import { sign } from '../scheme/sign'
import { isSameSource } from '../scheme/source'
import { applies, signedUnits, verifyAny } from '../scheme/verify'

export { CannotSign }

export interface SigningOrder {
  atMs: number
  keyId?: string
  ciphertext?: Buffer
  /** An encrypted body, whose cipher and wrapper the new one gets. */
  encryptLike?: Buffer
}

function findSigningKey(setup: SigningSetup, scheme: Scheme, keyId?: string): KeyMaterial | null {
  const candidates = !algorithms[scheme.algorithm].isShared
    ? activeKeys(setup, 'testPrivateKey')
    : keyId
      ? setup.keys.filter(({ id, kind }) => id === keyId && (kind === 'verify' || kind === 'testKey'))
      : [...activeKeys(setup, 'verify'), ...(setup.isSample ? activeKeys(setup, 'testKey') : [])]
  return candidates.map(({ value }) => decodeSigningKey(scheme, value)).find(Boolean) ?? null
}

const isSignedAs = (scheme: Scheme, fields: Fields): boolean =>
  signedUnits(scheme, fields).some((unit) => readSignatures(scheme, unit).texts.length > 0)

/** The provider's forms, those first that the request came in. */
function rankSchemes(setup: SigningSetup, fields: Fields): Scheme[] {
  const schemes = schemesOf(setup.provider)
  const original = verifyAny(
    schemes,
    fields,
    secretsOf(setup).map(({ value }) => value),
  )
  const applicable = schemes.filter((scheme) => applies(scheme, fields))
  // A replay's URL lacks the body's hash, which is what marks that form.
  const hashed = /json/i.test(fields.header('content-type') ?? '')
    ? schemes.filter(({ bodyDigest }) => bodyDigest)
    : []
  return [
    ...(original?.outcome === 'match' ? [original.scheme] : []),
    ...hashed,
    ...applicable.filter((scheme) => isSignedAs(scheme, fields)),
    ...applicable,
    ...schemes,
  ]
}

async function encrypt(setup: SigningSetup, plaintext: Buffer, earlier?: Buffer): Promise<Buffer> {
  const [key] = [
    ...activeKeys(setup, 'privateKey'),
    ...(setup.isSample ? activeKeys(setup, 'testPrivateKey') : []),
  ]
  const privateKey = key && parsePrivateKey(key.value)
  if (privateKey?.asymmetricKeyType !== 'rsa')
    throw new CannotSign('The endpoint has no private key to encrypt the body to.')
  const privateKeys = decryptionKeys(setup).map(({ value }) => value)
  return encryptBody(plaintext, privateKey, earlier && { body: earlier, privateKeys })
}

function explainMissingKey({ provider }: SigningSetup, keyId?: string): string {
  if (!provider.scheme) return 'The endpoint has no provider, so there is no scheme to sign by.'
  if (!algorithms[provider.scheme.algorithm].isShared) {
    return `Only ${provider.isCore || provider.evidence ? provider.name : 'the sender'} holds the private key. Give the endpoint a test key pair to sign with.`
  }
  return keyId
    ? 'That secret cannot sign for this endpoint.'
    : 'The endpoint has no active secret that can sign.'
}

/**
 * Signs the request, dated `atMs`, with the newest active secret or with `keyId`. For a provider that encrypts, the
 * given body is the plaintext, which is encrypted unless its `ciphertext` is given too. The URL can gain a query
 * parameter. Throws CannotSign.
 */
export async function signRequest(
  setup: SigningSetup,
  request: WireRequest,
  { atMs, keyId, ciphertext, encryptLike }: SigningOrder,
): Promise<WireRequest> {
  const plaintext = setup.provider.scheme?.encryption ? request.body : null
  const context = { plaintext, options: optionsOf(setup) }
  const fields = new Fields(
    plaintext ? { ...request, body: ciphertext ?? (await encrypt(setup, plaintext, encryptLike)) } : request,
    context,
  )
  await fields.document.prepare()

  const done: Scheme[] = []
  let signed = fields.request
  for (const scheme of rankSchemes(setup, fields)) {
    // After the first, only further signatures that the request carries, such as GitHub's SHA-1, are renewed.
    const isRenewed = scheme.algorithm !== 'token' && isSignedAs(scheme, fields)
    if (
      done.length > 0 &&
      (!isRenewed || done.some(({ signature }) => isSameSource(signature, scheme.signature)))
    )
      continue
    const key = findSigningKey(setup, scheme, keyId)
    if (!key) continue
    signed = sign(scheme, signed === fields.request ? fields : new Fields(signed, context), key, atMs)
    done.push(scheme)
  }
  if (done.length === 0) throw new CannotSign(explainMissingKey(setup, keyId))
  if (findHeader(signed.headers, 'content-length') === undefined) return signed
  return { ...signed, headers: withHeader(signed.headers, 'content-length', String(signed.body.length)) }
}
