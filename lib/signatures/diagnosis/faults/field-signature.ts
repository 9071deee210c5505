import { SIGNED, type SearchedKind } from '../fault'
import { fieldListOf } from '../signed-fields'

export const fieldSignature: SearchedKind = {
  code: 'message_own_signature',
  area: 'message',
  step: 'fieldChoice',
  label: 'the signature’s own field in the message',
  summary: (detail, subject) => `${SIGNED[subject]} the signature’s own field ${detail}.`,
  fix: {
    request: 'The sender’s signing code must change. Add the signature’s field only after signing.',
    app: 'Remove the signature’s field before you build the message. Setting it to an empty value is not enough.',
  },
  *generate({ start: { fieldList }, scheme: { fields: selection, signature }, fields, subject }) {
    const place = selection && signature[selection.from]
    if (!fieldList || !selection || place === undefined) return
    const name = selection.from === 'json' ? (place.split('.').at(-1) ?? place) : place
    const signedNames = new Set(fieldList.map((field) => field.name))
    const all =
      fieldListOf({ fields: selection, signature: { encoding: signature.encoding } }, fields, {
        except: selection.except?.filter((one) => one !== name),
      }) ?? []
    // A prefix or a path can keep the field out all the same.
    const received = all.some((field) => !signedNames.has(field.name))
      ? all
      : [...fieldList, { name, value: fields.read(signature) ?? '' }]

    // A sender cannot sign the value that it is about to compute.
    if (subject === 'app')
      yield { cost: 1, detail: `${place} too, with the value that arrived`, set: { fieldList: received } }
    const emptied = received.map((field) => (signedNames.has(field.name) ? field : { ...field, value: '' }))
    yield { cost: 1, detail: `${place} too, with an empty value`, set: { fieldList: emptied } }
  },
}
