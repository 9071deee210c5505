import type { WireRequest } from '@/lib/wire/request'
import { schemesOf } from '../providers/provider'
import { algorithms } from '../scheme/algorithm'
import { computeDigest } from '../scheme/digest'
import { encodeSignature } from '../scheme/encoding'
import { signatureBase } from '../scheme/http-signature'
import { decodeKey } from '../scheme/key'
import type { MessagePart } from '../scheme/message'
import { readSignatures } from '../scheme/read-signatures'
import { signedParts } from '../scheme/signed-parts'
import { signedUnits, verify, verifyAny } from '../scheme/verify'
import { openRequest } from './open-body'
import { secretsOf, verifyingKeys, type SigningSetup } from './signing-setup'

export interface SignedMessage {
  parts: MessagePart[]
  /** Without their prefix. */
  receivedSignatures: string[]
  /** By the secret that matches, else the newest active one. It lets its reader forge this request. */
  expectedSignature: string | null
}

/** The exact bytes that the signature covers. Null where nothing is signed: no provider, or a plain token. A secret in them is masked. */
export async function signedMessage(
  setup: SigningSetup,
  request: WireRequest,
): Promise<SignedMessage | null> {
  const { fields } = await openRequest(setup, request)
  const active = verifyingKeys(setup)
  const keys = [...active, ...secretsOf(setup).filter(({ isActive }) => !isActive)]
  const secrets = keys.map(({ value }) => value)
  const result = await verifyAny(schemesOf(setup.provider), fields, secrets)
  if (!result || result.scheme.algorithm === 'token') return null

  const { scheme, timestamp, url, hashIv, httpSignature } = result
  if (scheme.algorithm === 'aes-gcm' || httpSignature) {
    const parts = httpSignature
      ? signatureBase(httpSignature.input, fields)
      : [{ label: 'body', bytes: request.body }]
    return { parts, receivedSignatures: readSignatures(scheme, fields).texts, expectedSignature: null }
  }
  const units = signedUnits(scheme, fields)
  // Of several items, the one that fails is the one worth seeing.
  const failing =
    units.length > 1 && units.find((one) => verify({ ...scheme, items: undefined }, one, secrets).fault)
  const unit = failing || (units[0] ?? fields)
  const { parts, missing } = signedParts(scheme, unit, { timestamp: timestamp?.text, url, hashIv })
  const secret =
    keys[result.secretIndex] ??
    active.find(({ kind, value }) => kind === 'verify' && decodeKey(scheme, value))
  const isComputable = !missing && algorithms[scheme.algorithm].isShared && !(scheme.jws && scheme.message)
  const key = secret && isComputable && decodeKey(scheme, secret.value, { fields: unit })
  const digest =
    key &&
    computeDigest(
      scheme.algorithm,
      key,
      parts.map(({ bytes }) => bytes),
    )
  return {
    parts,
    receivedSignatures: readSignatures(scheme, unit).texts,
    expectedSignature: digest ? encodeSignature(digest, scheme.signature) : null,
  }
}
