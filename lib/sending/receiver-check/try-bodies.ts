import { coverageOf } from '@/lib/signatures/scheme/coverage'
import { placeholdersOf } from '@/lib/signatures/scheme/template'
import { asSent, isJson, type Variation, VARIATIONS, withUnknownField } from './reshape-body'
import { expectAccepted, type Session, type Trial } from './session'
import { draftEvent, signEvent, type Signer } from './signer'

function whyNot({ checklist }: Session, signer: Signer, variation: Variation): string | null {
  const { scheme } = signer
  if (draftEvent(signer, asSent).body.length === 0) return 'The provider sends no body.'
  if (variation.isSpelling && coverageOf(scheme).body !== 'whole')
    return 'The signature does not cover the body’s bytes.'
  const signsPlaintext = placeholdersOf(scheme.message).some(({ field }) => field === 'plaintext')
  if (variation.isSpelling && scheme.encryption && !signsPlaintext)
    return 'The signature covers the encrypted body, which has one spelling only.'
  if (variation.isJsonOnly && !isJson(draftEvent(signer, asSent).body.toString()))
    return 'The body is a form.'
  if (variation.addsField && checklist.outcomeOf('unknown_field') === 'fail')
    return 'This probe adds a field, and the handler refuses unknown ones.'
  return null
}

export async function tryUnknownField(session: Session, signer: Signer): Promise<void> {
  await expectAccepted(session, 'unknown_field', () => signEvent(signer, withUnknownField))
}

/** Sends bodies that survive only if their raw bytes are hashed. Gives the trials that a cause must account for. */
export async function tryBodies(session: Session, signer: Signer): Promise<Trial[]> {
  const trials: Trial[] = []
  for (const id of Object.keys(VARIATIONS) as (keyof typeof VARIATIONS)[]) {
    const { shape } = VARIATIONS[id]
    const isMoot = id === 'large' && session.checklist.outcomeOf('non_ascii') === 'fail'
    const reason = isMoot
      ? 'A small body with non-ASCII text fails already.'
      : whyNot(session, signer, VARIATIONS[id])
    if (reason) session.checklist.skip(id, reason)
    else {
      const isAccepted = await expectAccepted(session, id, () => signEvent(signer, shape))
      if (id !== 'large') trials.push({ id, shape, isAccepted })
    }
  }
  return trials
}
