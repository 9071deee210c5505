import { findHeader, withHeader, type WireRequest } from '@/lib/wire/request'
import { openBody } from '../judge/open-body'
import { activeKeys, contextOf, decryptionKeys, secretsOf, type SigningSetup } from '../judge/signing-setup'
import { schemesOf } from '../providers/provider'
import { algorithms } from '../scheme/algorithm'
import { CannotSign } from '../scheme/cannot-sign'
import { encryptBody } from '../scheme/encrypted-body'
import { Fields } from '../scheme/fields'
import { readCiphertext, sealField } from '../scheme/gcm'
import { decodeSigningKey } from '../scheme/key'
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

function findSigningSecret(setup: SigningSetup, scheme: Scheme, keyId?: string): string | undefined {
  const candidates = !algorithms[scheme.algorithm].isShared
    ? activeKeys(setup, 'testPrivateKey')
    : keyId
      ? setup.keys.filter(({ id, kind }) => id === keyId && (kind === 'verify' || kind === 'testKey'))
      : [...activeKeys(setup, 'verify'), ...(setup.isSample ? activeKeys(setup, 'testKey') : [])]
  return candidates.find(({ value }) => decodeSigningKey(scheme, value))?.value
}

const isSignedAs = (scheme: Scheme, fields: Fields): boolean =>
  signedUnits(scheme, fields).some((unit) => readSignatures(scheme, unit).texts.length > 0)

/** The provider's forms, those first that the request came in. */
async function rankSchemes(setup: SigningSetup, fields: Fields): Promise<Scheme[]> {
  const schemes = schemesOf(setup.provider)
  const original = await verifyAny(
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
    // Of forms that differ in their hash, the signature's length tells.
    ...applicable.filter((scheme) => readSignatures(scheme, fields).decoded.length > 0),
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

/** Under AES-GCM: the request with its field encrypted or, where signing encrypts the body, with that decrypted. */
async function readyForCipher(setup: SigningSetup, request: WireRequest): Promise<WireRequest> {
  const cipher = setup.provider.scheme?.cipher
  if (!cipher) return request
  if (cipher.keyOption)
    return sealField(cipher, request, contextOf(setup).secretOptions?.[cipher.keyOption]?.[0])
  if (!readCiphertext(cipher, new Fields(request))) return request
  const body = await openBody(setup, request)
  if (!body) throw new CannotSign('No key of this endpoint opens the body, which signing needs.')
  return { ...request, body }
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
  const context = contextOf(setup, plaintext)
  const fields = new Fields(
    plaintext
      ? { ...request, body: ciphertext ?? (await encrypt(setup, plaintext, encryptLike)) }
      : await readyForCipher(setup, request),
    context,
  )
  await fields.document.prepare()

  const done: Scheme[] = []
  let signed = fields.request
  for (const scheme of await rankSchemes(setup, fields)) {
    // After the first, only further signatures that the request carries, such as GitHub's SHA-1, are renewed.
    const isRenewed = scheme.algorithm !== 'token' && isSignedAs(scheme, fields)
    if (
      done.length > 0 &&
      (!isRenewed || done.some(({ signature }) => isSameSource(signature, scheme.signature)))
    )
      continue
    const secret = findSigningSecret(setup, scheme, keyId)
    if (secret === undefined) continue
    signed = await sign(
      scheme,
      signed === fields.request ? fields : new Fields(signed, context),
      secret,
      atMs,
    )
    done.push(scheme)
  }
  if (done.length === 0) throw new CannotSign(explainMissingKey(setup, keyId))
  if (findHeader(signed.headers, 'content-length') === undefined) return signed
  return { ...signed, headers: withHeader(signed.headers, 'content-length', String(signed.body.length)) }
}
