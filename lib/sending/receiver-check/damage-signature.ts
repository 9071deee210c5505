import { applyEdits, modify } from 'jsonc-parser'
import { algorithms } from '@/lib/signatures/scheme/algorithm'
import { Fields } from '@/lib/signatures/scheme/fields'
import { readEntries, readSignatures } from '@/lib/signatures/scheme/read-signatures'
import type { Scheme, Source } from '@/lib/signatures/scheme/scheme'
import { readTimestamp } from '@/lib/signatures/scheme/timestamp'
import { signedUnits } from '@/lib/signatures/scheme/verify'
import { writeField } from '@/lib/signatures/scheme/write-field'
import { writeSignature } from '@/lib/signatures/scheme/write-signature'
import type { WireRequest } from '@/lib/wire/request'

/** Takes the bare signature, and gives what stands in its place. Null where the damage means nothing. */
type Damage = (signature: string, scheme: Scheme) => string | null

const isHex = (text: string): boolean => /^[\da-f]+$/i.test(text)

/** The replacement has no low bits, since a base64 decoder drops those of the last character. */
function changeRange(signature: string, start: number, end: number): string {
  const [usual, other] = isHex(signature) ? '08' : 'Ag'
  const changed = signature
    .slice(start, end)
    .replace(/[^=]/g, (one) => (one.toUpperCase() === usual ? other : usual) ?? '')
  return signature.slice(0, start) + changed + signature.slice(end)
}

const lastOf = (signature: string): number => signature.replace(/(=|%3D)+$/i, '').length - 1

export const SIGNATURE_DAMAGE = {
  wrong_signature(signature, { algorithm }) {
    if (algorithms[algorithm].isShared) return changeRange(signature, 0, signature.length)
    // Away from both ends and the middle, it stays well-formed DER and below the modulus.
    const start = Math.floor(signature.length * 0.7)
    return changeRange(signature, start, start + 8)
  },
  wrong_end: (signature) => changeRange(signature, lastOf(signature), lastOf(signature) + 1),
  wrong_start: (signature) => changeRange(signature, 0, 1),
  // Sound decoders stop at base64's padding, and so still read the right signature.
  extended_signature: (signature) => (signature.endsWith('=') ? null : `${signature}0000`),
  truncated_signature: (signature) => signature.slice(0, Math.max(Math.floor(signature.length / 8) * 4, 1)),
  junk_signature: (signature) => '~'.repeat(signature.length),
  non_ascii_signature: (signature, scheme) => (scheme.signature.header ? `é${signature.slice(1)}` : null),
  bare_prefix: (_, scheme) => (scheme.signature.prefix || scheme.timestamp?.entry ? '' : null),
} satisfies Record<string, Damage>

/** The request, or its first item where each is signed. */
export function signedUnitOf(scheme: Scheme, request: WireRequest): Fields {
  const fields = new Fields(request)
  return signedUnits(scheme, fields)[0] ?? fields
}

/** Changes the signature alone: its prefix, and a timestamp beside it, stay. */
export function damageSignature(scheme: Scheme, request: WireRequest, damage: Damage): WireRequest | null {
  const { prefix = '', prefixOption } = scheme.signature
  const unit = signedUnitOf(scheme, request)
  // Signing wrote one entry, which starts with the account's name.
  const options = prefixOption && { [prefixOption]: unit.read(scheme.signature)?.split(prefix, 1)[0] }
  const fields = options ? new Fields(request, { options }) : unit
  const [prefixed] = readSignatures(scheme, fields).texts
  // A handler that forgets the prefix is sent signatures without it, and its forgeries must lack it too.
  const signature = prefixed ?? readEntries(scheme, fields).at(-1)
  const damaged = signature ? damage(signature, scheme) : null
  if (damaged === null || damaged === signature) return null
  const entry = prefixed === undefined ? damaged : prefix + damaged
  return writeSignature(scheme, fields, entry, readTimestamp(scheme, fields)?.text)
}

function withoutPair(encoded: string, name = ''): string {
  return encoded
    .split('&')
    .filter((pair) => !new URLSearchParams(pair).has(name))
    .join('&')
}

function removeField(fields: Fields, { header, json, form, query }: Source): WireRequest {
  const { request } = fields
  if (header !== undefined)
    return {
      ...request,
      headers: request.headers.filter(([name]) => name.toLowerCase() !== header.toLowerCase()),
    }
  const text = request.body.toString()
  if (form !== undefined) return { ...request, body: Buffer.from(withoutPair(text, form)) }
  if (json !== undefined) {
    const path = fields.jsonSteps(json).map((step) => (/^\d+$/.test(step) ? Number(step) : step))
    return { ...request, body: Buffer.from(applyEdits(text, modify(text, path, undefined, {}))) }
  }
  const url = new URL(request.url)
  url.search = withoutPair(url.search.slice(1), query)
  return { ...request, url: url.href }
}

/** Replaces all that stands where the signature belongs. Null removes the field. */
export function replaceSignature(scheme: Scheme, request: WireRequest, value: string | null): WireRequest {
  const fields = signedUnitOf(scheme, request)
  return value === null ? removeField(fields, scheme.signature) : writeField(fields, scheme.signature, value)
}
