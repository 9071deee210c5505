import type { Check } from '../providers/check'
import type { Handshake, Reply } from '../providers/provider'
import { isSameSecret } from '../scheme/digest'
import type { Fields } from '../scheme/fields'
import type { Ruling } from './judge-signature'
import { activeKeys, type SigningSetup } from './signing-setup'

/** Rules on a request that has the form of the provider's URL check. One that fails gets no answer. */
export function judgeHandshake(
  setup: SigningSetup,
  { proof, answer, answersWith }: Handshake,
  fields: Fields,
  signed: Ruling,
): { ruling: Ruling; reply: Reply | null } {
  const rule = (verdict: Ruling['verdict'], check: Check): Ruling => {
    const checks = proof === 'signature' ? [check, ...signed.checks] : [check]
    return { ...signed, verdict, reason: check.code, checks }
  }
  if (proof === 'signature' && signed.verdict !== 'valid') {
    // Without a secret nothing can be verified, and an answer that needs no secret gives nothing away.
    return { ruling: signed, reply: signed.verdict === 'unchecked' ? answer(fields, null) : null }
  }
  if (typeof proof === 'object') {
    if (!setup.keys.some(({ kind }) => kind === 'verifyToken')) {
      return { ruling: rule('unchecked', { code: 'no_option', label: 'Verify token' }), reply: null }
    }
    const token = fields.query(proof.verifyTokenQuery) ?? ''
    if (!activeKeys(setup, 'verifyToken').some(({ value }) => isSameSecret(token, value))) {
      return { ruling: rule('mismatch', { code: 'verify_token_mismatch' }), reply: null }
    }
  }
  const key = answersWith ? activeKeys(setup, answersWith)[0] : signed.key
  const reply = answer(fields, key?.value ?? null)
  if (answersWith && !reply) {
    const { secret, textOptions } = setup.provider
    const label = !key && answersWith === 'verify' ? secret?.label : textOptions[0]?.label
    return { ruling: rule('unchecked', { code: 'no_option', label: label ?? answersWith }), reply }
  }
  return { ruling: rule('handshake', { code: 'handshake' }), reply }
}
