import type { WireRequest } from '@/lib/wire/request'
import { schemesOf } from '../providers/provider'
import { algorithms } from '../scheme/algorithm'
import { computeDigest } from '../scheme/digest'
import { encode } from '../scheme/encoding'
import { decodeKey } from '../scheme/key'
import { buildMessage, type MessagePart } from '../scheme/message'
import { readSignatures } from '../scheme/read-signatures'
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

/** The exact bytes that the signature covers. Null where nothing is signed: no provider, or a plain token. */
export async function signedMessage(
  setup: SigningSetup,
  request: WireRequest,
): Promise<SignedMessage | null> {
  const { fields } = await openRequest(setup, request)
  const active = verifyingKeys(setup)
  const keys = [...active, ...secretsOf(setup).filter(({ isActive }) => !isActive)]
  const secrets = keys.map(({ value }) => value)
  const result = verifyAny(schemesOf(setup.provider), fields, secrets)
  if (!result || result.scheme.algorithm === 'token') return null

  const { scheme, timestamp, url } = result
  const units = signedUnits(scheme, fields)
  // Of several items, the one that fails is the one worth seeing.
  const failing =
    units.length > 1 && units.find((one) => verify({ ...scheme, items: undefined }, one, secrets).fault)
  const unit = failing || (units[0] ?? fields)
  const { parts, missing } = buildMessage(scheme.message, unit, { timestamp: timestamp?.text, url })
  const secret =
    keys[result.secretIndex] ??
    active.find(({ kind, value }) => kind === 'verify' && decodeKey(scheme, value))
  const key = secret && !missing && algorithms[scheme.algorithm].isShared && decodeKey(scheme, secret.value)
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
    expectedSignature: digest ? encode(digest, scheme.signature.encoding) : null,
  }
}
