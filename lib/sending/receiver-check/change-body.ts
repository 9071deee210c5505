import { coverageOf } from '@/lib/signatures/scheme/coverage'
import { placeholdersOf } from '@/lib/signatures/scheme/template'
import { writeField } from '@/lib/signatures/scheme/write-field'
import type { WireRequest } from '@/lib/wire/request'
import { signedUnitOf } from './damage-signature'
import type { Shape } from './reshape-body'
import { draftEvent, signDraft, type Signer } from './signer'

/** The first digit of an amount, else of any value, else a value's first letter. */
const TARGETS = [/(?<=amount\\?"?[:=] ?\\?"?)\d/i, /(?<=[:=] ?"?[\w-]*)\d/, /(?<=[:=] ?"?)[a-z]/i]

const another = (character: string): string =>
  /\d/.test(character) ? String((Number(character) % 9) + 1) : character === 'x' ? 'y' : 'x'

/** One character differs, and the body is as well-formed as before. */
function tamper(body: Buffer): Buffer {
  const text = body.toString()
  const target = TARGETS.find((pattern) => pattern.test(text))
  return Buffer.from(target ? text.replace(target, another) : `${text} `)
}

/** An event whose signed content changed after signing. Null if none of the body is signed. */
export async function changeBody(signer: Signer, shape: Shape): Promise<WireRequest | null> {
  const { scheme } = signer
  const coverage = coverageOf(scheme).body
  if (coverage === 'none') return null
  const draft = draftEvent(signer, shape)
  const signed = await signDraft(signer, draft)
  if (scheme.encryption) {
    // A changed ciphertext would fail to decrypt, whatever the handler does with the signature.
    const { body } = await signDraft(signer, { ...draft, body: tamper(draft.body) })
    return coverage === 'whole' ? { ...signed, body } : null
  }
  if (coverage === 'whole') return { ...signed, body: tamper(signed.body) }

  const fields = signedUnitOf(scheme, signed)
  for (const { field, name } of placeholdersOf(scheme.message)) {
    const source = field === 'json' || field === 'form' ? { [field]: name } : null
    const value = source && fields.read(source)
    if (value) return writeField(fields, source, value.replace(/.$/su, another))
  }
  return null
}
