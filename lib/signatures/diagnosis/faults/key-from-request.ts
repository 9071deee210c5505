import { clip } from '@/lib/signatures/providers/clip'
import { readSignatures } from '@/lib/signatures/scheme/read-signatures'
import type { SearchedKind } from '../fault'

const MAX_HEADERS = 40

export const keyFromRequest: SearchedKind = {
  code: 'key_from_request',
  area: 'key',
  step: 'keyForm',
  label: 'a value of the request as the key',
  summary: (detail) => `Your code uses ${detail} as the key, instead of the secret.`,
  fix: 'Pass the secret as the key, and check the order of the arguments. The received signature is only for the comparison.',
  *generate({ start, scheme, fields, subject }) {
    if (subject !== 'app' || start.primitive.family !== 'hmac') return
    const fault = (cost: number, detail: string, value: string) => ({
      cost,
      detail,
      set: { toKey: () => Buffer.from(value, 'latin1') },
    })
    for (const [name, value] of fields.request.headers.slice(0, MAX_HEADERS)) {
      const isSignature = name.toLowerCase() === scheme.signature.header?.toLowerCase()
      if (value !== start.secret) yield fault(isSignature ? 2 : 6, `the header ${clip(name, 80)}`, value)
    }
    for (const text of readSignatures(scheme, fields).texts) yield fault(2, 'the received signature', text)
    yield fault(6, 'the URL', start.url)
  },
}
