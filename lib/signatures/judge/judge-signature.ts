import type { Check, CheckCode } from '../providers/check'
import { clip } from '../providers/clip'
import { schemesOf } from '../providers/provider'
import type { Verdict } from '../providers/verdict'
import { coverageOf } from '../scheme/coverage'
import { usesOption } from '../scheme/features'
import type { Fields } from '../scheme/fields'
import type { Opened } from '../scheme/jwe'
import type { Scheme } from '../scheme/scheme'
import { failure, type Verification } from '../scheme/verification'
import { verifyAny } from '../scheme/verify'
import { coverageChecks, signatureCheck, timestampCheck, toleranceOf } from './checks'
import { DEFAULT_KEY_ID, secretsOf, verifyingKeys, type Key, type SigningSetup } from './signing-setup'

export interface Ruling {
  verdict: Exclude<Verdict, 'forbidden_ip'>
  /** The code of the check that decided. */
  reason: CheckCode
  checks: Check[]
  /** The key that gave the signature. */
  key: Key | null
  signedAtMs: number | null
  /** The provider's form that the request came in, or is nearest to. */
  scheme: Scheme | null
}

/** The first thing that the check needs and the endpoint has never had. */
function findUnset(setup: SigningSetup, scheme: Scheme, fields: Fields): Check | null {
  const { keys, provider, isSample } = setup
  const has = (kind: Key['kind']): boolean => keys.some((key) => key.kind === kind)
  if (secretsOf(setup).length === 0 && !(isSample && has('testKey'))) return { code: 'no_secret' }
  if (scheme.encryption && !has('privateKey') && !(isSample && has('testPrivateKey')))
    return { code: 'no_private_key' }
  const isSet = (name: string): boolean =>
    name === 'hashIv' ? !!fields.context.secretOptions?.hashIv?.length : !!fields.option(name)
  const option = provider.textOptions.find(
    ({ name }) => name !== 'apiV3Key' && usesOption(scheme, name) && !isSet(name),
  )
  return option ? { code: 'no_option', label: option.label } : null
}

/** An encrypted field does not decide the verdict, since the signature covers its ciphertext. */
function fieldCheck({ provider }: SigningSetup, { cipher }: Scheme, fields: Fields): Check | null {
  const option = cipher?.keyOption && provider.textOptions.find(({ name }) => name === cipher.keyOption)
  if (!option) return null
  return { code: fields.context.plaintext ? 'field_decrypted' : 'field_sealed', label: option.label }
}

function decryptionCheck(opened: Opened): Check {
  if (opened.plaintext) return { code: 'body_decrypted' }
  const { fault: code, format } = opened
  return code === 'body_too_large' ? { code } : { code, format: clip(format) }
}

/** The limit that kept the check from reading what it needs. A signature of the whole body is sure all the same. */
function findExcess({ scheme, outcome }: Verification, fields: Fields): string | undefined {
  const wasCompared = outcome === 'match' || outcome === 'mismatch'
  return wasCompared && coverageOf(scheme).body !== 'part' ? undefined : fields.passedLimit
}

/** Goes down the verdicts from `unchecked` to `valid`; the first that applies wins. */
export async function judgeSignature(
  setup: SigningSetup,
  fields: Fields,
  opened: Opened | null,
  atMs: number,
): Promise<Ruling> {
  const { provider } = setup
  if (!provider.scheme) {
    return {
      verdict: 'unchecked',
      reason: 'no_provider',
      checks: [{ code: 'no_provider' }],
      key: null,
      signedAtMs: null,
      scheme: null,
    }
  }
  const keys = verifyingKeys(setup)
  const result =
    (await verifyAny(
      schemesOf(provider),
      fields,
      keys.map(({ value }) => value),
    )) ?? failure(provider.scheme, null, 'signature_missing')
  const { scheme, outcome } = result
  const isSealed = opened?.plaintext === null
  const excess = findExcess(result, fields)
  const key = isSealed || excess ? null : (keys[result.secretIndex] ?? null)
  const signedAtMs = result.timestamp?.ms ?? null
  const toleranceSeconds = toleranceOf(result, setup.toleranceSeconds, atMs)
  const time = signedAtMs === null ? null : timestampCheck(atMs - signedAtMs, toleranceSeconds)
  const decryption = opened && decryptionCheck(opened)
  const rule = (verdict: Ruling['verdict'], decisive: Check, others: (Check | null | false)[]): Ruling => {
    const checks = [decisive, ...others].filter((check) => !!check)
    return { verdict, reason: decisive.code, checks, key, signedAtMs, scheme }
  }

  const unset = key ? null : findUnset(setup, scheme, fields)
  if (unset) return rule('unchecked', unset, [!isSealed && decryption])
  if (excess) return rule('malformed', { code: 'body_too_complex', excess }, [time, decryption])
  const signature = signatureCheck(result)
  if (outcome === 'unsigned') {
    const hint = provider.unsignedHint
    return rule('unsigned', signature, [hint !== undefined && { code: 'unsigned_hint', hint }, decryption])
  }
  if (isSealed && decryption && (outcome !== 'malformed' || result.fault === 'part_missing')) {
    return rule('malformed', decryption, [time])
  }
  if (outcome === 'malformed') return rule('malformed', signature, [time, decryption])
  if (!key) {
    const secrets = secretsOf(setup)
    const areRetired = secrets.length > 0 && !secrets.some(({ isActive }) => isActive)
    return rule('mismatch', areRetired ? { code: 'secrets_retired' } : signature, [time, decryption])
  }
  const notes: (Check | null | false)[] = [
    decryption,
    key.kind === 'testKey' && { code: 'test_key' },
    key.id === DEFAULT_KEY_ID && key.value === provider.secret?.defaultKey && { code: 'default_key' },
    fieldCheck(setup, scheme, fields),
    ...coverageChecks(provider, result, fields),
  ]
  if (time?.code === 'timestamp_stale') return rule('stale', time, [signature, ...notes])
  return rule('valid', signature, [time, ...notes])
}
