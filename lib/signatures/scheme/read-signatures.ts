import { findHeaders } from '@/lib/wire/request'
import { algorithms } from './algorithm'
import { decode } from './encoding'
import type { Fields } from './fields'
import type { Scheme } from './scheme'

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

/** The entries of the signature's list, over all repeats of its header. */
export function readEntries({ signature }: Scheme, fields: Fields): string[] {
  const { header, separator } = signature
  const values =
    header === undefined ? [fields.read(signature) ?? ''] : findHeaders(fields.request.headers, header)
  const entries = values
    .map((value) => value.slice(0, MAX_VALUE_CHARS))
    .flatMap((value) => (separator ? value.split(separator) : value))
  return entries.map((entry) => entry.trim()).filter(Boolean)
}

export function readSignatures(scheme: Scheme, fields: Fields): Signatures {
  const { prefix = '', prefixOptional, encoding } = scheme.signature
  const { signatureBytes } = algorithms[scheme.algorithm]
  const entries = readEntries(scheme, fields)
  const texts: string[] = []
  const decoded: Buffer[] = []
  let problem: Signatures['problem'] = 'prefix'
  for (const entry of entries) {
    const hasPrefix = entry.startsWith(prefix)
    if (!hasPrefix && !prefixOptional) continue
    const text = hasPrefix ? entry.slice(prefix.length) : entry
    const bytes = decode(text, encoding)
    if (bytes && bytes.length === (signatureBytes ?? bytes.length)) decoded.push(bytes)
    else problem = bytes ? 'length' : 'encoding'
    if (texts.push(text) === MAX_SIGNATURES) break
  }
  const isPresent = entries.length > 0
  return { isPresent, texts, decoded, problem: isPresent && decoded.length === 0 ? problem : null }
}
