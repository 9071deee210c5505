import { findHeaders } from '@/lib/wire/request'
import { algorithms } from './algorithm'
import { decodeAnyBase64, decodeSignature } from './encoding'
import type { Fields } from './fields'
import { readHttpSignatures } from './http-signature'
import { splitJws } from './inner-value'
import type { Scheme } from './scheme'
import { innerSource } from './source'

/** Rotation needs two or three. The limit bounds the public-key checks that one request can cause. */
const MAX_SIGNATURES = 16
/** As much as the headers can hold. A field of the body can be far longer, but is then no signature. */
export const MAX_VALUE_CHARS = 65_536

export interface Signatures {
  /** Whether anything stands where the signature belongs. */
  isPresent: boolean
  /** As written, without the prefix, whether readable or not. */
  texts: string[]
  /** The readable ones. */
  decoded: Buffer[]
  /** Why none is readable. */
  problem: 'prefix' | 'encoding' | 'length' | null
}

/** The values at the signature's place, each without its wrapping. One that cannot be unwrapped stays as it is. */
function readValues({ signature, jws, httpSignature }: Scheme, fields: Fields): string[] {
  const { header, wrapper, prefix = '' } = signature
  if (header !== undefined && !jws && !httpSignature && !wrapper)
    return findHeaders(fields.request.headers, header)
  const value = fields.read(signature) ?? ''
  if (!value) return []
  if (httpSignature) return readHttpSignatures(fields).map(({ bytes }) => bytes.toString('base64'))
  if (jws) {
    const bare = value.startsWith(prefix) ? splitJws(value.slice(prefix.length))?.signature : undefined
    return [bare ? prefix + bare : value]
  }
  if (wrapper?.json) return [fields.read(innerSource(signature, wrapper.json)) ?? value]
  return [(wrapper && decodeAnyBase64(value.slice(0, MAX_VALUE_CHARS))?.toString('latin1')) ?? value]
}

/** Takes the account's name from its entries, which then start with the prefix, as no other does. Detection knows no name, and takes any. */
function withoutAccount(entries: string[], account: string | undefined, prefix = ''): string[] {
  return entries
    .filter((entry) => !entry.startsWith(prefix))
    .map((entry) => {
      const name = account ?? entry.split(prefix, 1)[0] ?? ''
      return entry.startsWith(name + prefix) ? entry.slice(name.length) : entry
    })
}

/** The entries of the signature's list, over all repeats of its header. */
export function readEntries(scheme: Scheme, fields: Fields): string[] {
  const { separator, prefix, prefixOption } = scheme.signature
  const entries = readValues(scheme, fields)
    .map((value) => value.slice(0, MAX_VALUE_CHARS))
    .flatMap((value) => (separator ? value.split(separator) : value))
    .map((entry) => entry.trim())
    .filter(Boolean)
  return prefixOption ? withoutAccount(entries, fields.option(prefixOption), prefix) : entries
}

export function readSignatures(scheme: Scheme, fields: Fields): Signatures {
  const { prefix = '', prefixOptional } = scheme.signature
  const { signatureBytes } = algorithms[scheme.algorithm]
  const entries = readEntries(scheme, fields)
  const texts: string[] = []
  const decoded: Buffer[] = []
  let problem: Signatures['problem'] = prefix ? 'prefix' : 'encoding'
  const position = scheme.timestamp?.position
  for (const entry of position ? entries.toSpliced(position === 'first' ? 0 : -1, 1) : entries) {
    const hasPrefix = entry.startsWith(prefix)
    if (!hasPrefix && !prefixOptional) continue
    const text = hasPrefix ? entry.slice(prefix.length) : entry
    const bytes = decodeSignature(text, scheme.signature)
    if (bytes && bytes.length === (signatureBytes ?? bytes.length)) decoded.push(bytes)
    else problem = bytes ? 'length' : 'encoding'
    if (texts.push(text) === MAX_SIGNATURES) break
  }
  const isPresent = entries.length > 0
  return { isPresent, texts, decoded, problem: isPresent && decoded.length === 0 ? problem : null }
}
