import { coverageOf } from '@/lib/signatures/scheme/coverage'
import type { Fields } from '@/lib/signatures/scheme/fields'
import { InnerValue } from '@/lib/signatures/scheme/inner-value'
import { JsonDocument } from '@/lib/signatures/scheme/json-document'
import { listFields } from '@/lib/signatures/scheme/list-fields'
import type { Scheme, Source } from '@/lib/signatures/scheme/scheme'
import { innerSource, isSameSource } from '@/lib/signatures/scheme/source'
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

const otherDigit = (digit: string): string => (digit === '1' ? '2' : '1')

/** The places of the event that the signature covers. Encoded values are changed inside, so that they still decode. */
function signedSources(
  { message, fields: selection, signature, timestamp, jws }: Scheme,
  fields: Fields,
): Source[] {
  const named = placeholdersOf(message)
    .filter(({ field }) => field === 'json' || field === 'form')
    .map(({ field, name }): Source => ({ [field]: name }))
  const root = selection?.path === undefined ? '' : `${selection.path}.`
  const selected = ((selection && listFields(selection, fields, signature)) ?? []).map(({ name, steps }) => ({
    [selection?.from ?? 'form']: root + (steps?.join('.') ?? name),
  }))
  const all: Source[] = [
    ...named,
    ...selected.filter((source) => !isSameSource(source, timestamp ?? {})),
    ...(jws ? [signature] : []),
  ]
  return all.flatMap((source) => {
    const { json } = new InnerValue(fields.read(source) ?? '')
    const keys = json ? new JsonDocument(json).keys([]) : []
    return keys.length > 0 ? keys.map((key) => innerSource(source, key)) : source
  })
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
  if (scheme.algorithm === 'aes-gcm')
    return {
      ...signed,
      body: Buffer.from(signed.body.toString().replace(/[\da-f](?=[\w+/]{8}=*("\}|$))/i, otherDigit)),
    }
  if (coverage === 'whole' && signed.body.length > 0) return { ...signed, body: tamper(signed.body) }

  const fields = signedUnitOf(scheme, signed)
  for (const source of signedSources(scheme, fields)) {
    const value = fields.read(source)
    if (value) return writeField(fields, source, value.replace(/[^]/u, another))
  }
  return null
}
