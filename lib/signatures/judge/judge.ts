import type { WireRequest } from '@/lib/wire/request'
import { acknowledgementOf } from '../providers/acknowledge'
import type { Check, CheckCode } from '../providers/check'
import type { Provider, Reply } from '../providers/provider'
import type { Fields } from '../scheme/fields'
import { SMALL_JSON_BYTES } from '../scheme/json-document'
import { hashContent } from './hash-content'
import { judgeHandshake } from './judge-handshake'
import { judgeSignature, type Ruling } from './judge-signature'
import { openRequest } from './open-body'
import { readClaims, type EventClaims } from './read-claims'
import { readEvent, storableTime, type EventFacts } from './read-event'
import type { SigningSetup } from './signing-setup'

export type { Key, SigningSetup } from './signing-setup'

/** The answer to a handshake echoes a part of it, and is stored. */
const MAX_HANDSHAKE_BYTES = 64 * 1024

export interface Judgement extends EventFacts {
  verdict: Ruling['verdict']
  /** The code of the check that decided, which is the first of `checks`. */
  reason: CheckCode
  checks: Check[]
  /** Null if no key matched, or the provider's published key did. */
  keyId: string | null
  byTestKey: boolean
  /** True for a stale delivery too. */
  signatureIsRight: boolean
  signedAtMs: number | null
  plaintext: Buffer | null
  /** The provider's acknowledgement, or the answer to its handshake. */
  acknowledgement: Reply
  /** Null unless it is valid. */
  claims: EventClaims | null
  /** What all attempts at this event share, besides the id. Null where the id decides alone. */
  contentHash: string | null
}

function readContentHash(provider: Provider, fields: Fields, ruling: Ruling, hasId: boolean): string | null {
  const { scheme, key } = ruling
  if (!scheme || (hasId && provider.duplicates.idIsUnique)) return null
  // A failed delivery needs the hash only for its history, which is not worth reading a stranger's large body again.
  if (!key && fields.request.body.length > SMALL_JSON_BYTES) return null
  // Each attempt is encrypted anew, so the bytes as sent tell nothing.
  if ((scheme.encryption ?? scheme.algorithm === 'aes-gcm') && !fields.context.plaintext) return null
  return hashContent(provider, scheme, fields, hasId)
}

/** Judges a request that arrived at `atMs`. No bytes make it throw. */
export async function judge(setup: SigningSetup, request: WireRequest, atMs: number): Promise<Judgement> {
  const { provider } = setup
  const { fields, opened } = await openRequest(setup, request)
  const signed = await judgeSignature(setup, fields, opened, atMs)
  const handshake =
    request.body.length <= MAX_HANDSHAKE_BYTES && provider.handshake?.matches(fields)
      ? judgeHandshake(setup, provider.handshake, fields, signed)
      : null
  const { verdict, reason, checks, key, signedAtMs } = handshake?.ruling ?? signed
  const event = readEvent(provider, fields)
  if (provider.warnings) checks.push(...provider.warnings(fields))
  if (event.isTest) checks.push({ code: 'test_event' })
  const receipt = verdict === 'valid' && key ? provider.receipt?.(fields, key.value, atMs) : null
  const excess = fields.passedLimit
  if (excess && reason !== 'body_too_complex') checks.push({ code: 'body_partly_read', excess })
  return {
    verdict,
    reason,
    checks,
    keyId: key?.id || null,
    byTestKey: key?.kind === 'testKey',
    signatureIsRight: key !== null,
    signedAtMs: storableTime(signedAtMs),
    plaintext: fields.context.plaintext ?? null,
    acknowledgement: handshake?.reply ?? receipt ?? acknowledgementOf(provider),
    claims: verdict === 'valid' ? readClaims(provider, fields) : null,
    contentHash: readContentHash(provider, fields, signed, event.eventId !== null),
    ...event,
  }
}
