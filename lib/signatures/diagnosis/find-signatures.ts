import { findHeaders } from '@/lib/wire/request'
import { clip } from '../providers/clip'
import { algorithms } from '../scheme/algorithm'
import { decodeSignature } from '../scheme/encoding'
import type { Fields } from '../scheme/fields'
import { readEntries } from '../scheme/read-signatures'
import type { Scheme, Source } from '../scheme/scheme'
import { describeSource, isSameSource } from '../scheme/source'
import { decodings, rawEcdsaToDer, type Decoding } from './decodings'
import { faultOf, type Fault, type FoundSignature } from './fault'
import { encodingOther, headerName, headerSyntax } from './faults/assumed-kinds'

const MAX_VALUE_LENGTH = 4096
const MAX_PLACES = 100
const MAX_TOKENS = 16
const MAX_READINGS = 64
const TIMESTAMP = /(?<![\w+/])(\d{10}|\d{13})(?![\w+/])/
const LABEL = /^[\w.-]{1,24}(?:\s*[=:]\s*|[ ,])(?=[^=\s])/

/** The value whole, then its entries, each with and without a label such as `sha256=` and quotes. */
function tokensOf(value: string): { text: string; label: string }[] {
  const entries = [value, ...value.split(/[,;\s&|]+|(?<=\d{10})[.:]/)].slice(0, MAX_TOKENS)
  const bare = (text: string): string =>
    text.replace(/^(?:b(?='))?[\s"'`<:{[]+|(?<![\s"'`>:;,}\]])[\s"'`>:;,}\]]+$/g, '')
  return entries.flatMap((entry) => {
    const text = bare(entry)
    const label = LABEL.exec(text.replace(/"(?=:)/, ' '))?.[0] ?? ''
    const last = /^.*[=:](?=[^=]{20})/.exec(text)?.[0] ?? ''
    return [...new Set(['', label, last])].map((one) => ({ text: bare(text.slice(one.length)), label: one }))
  })
}

function decodingsFor({ algorithm, signature, jws, httpSignature }: Scheme, text: string): Decoding[] {
  if (signature.encoding === 'text') return text ? [{ bytes: Buffer.from(text, 'latin1'), name: 'text' }] : []
  const exact = decodeSignature(text, signature)
  const found = decodings(text).map((one) =>
    exact?.equals(one.bytes) ? { ...one, name: signature.encoding } : one,
  )
  if (algorithms[algorithm].family !== 'ecdsa') return found
  return found.flatMap((one) => {
    const der = rawEcdsaToDer(one.bytes)
    // These standards prescribe r and s side by side.
    if (jws ?? httpSignature) return der ? { ...one, bytes: der } : []
    return der ? [one, { bytes: der, name: `${one.name} of r and s side by side, not of DER` }] : [one]
  })
}

function encodingFaults({ signature }: Scheme, name: string): Fault[] {
  if (name === signature.encoding) return []
  const encoding = (['hex', 'base64', 'base64url'] as const).find((one) => one === name)
  const autoFix = encoding && {
    label: `Read it as ${encoding}`,
    scheme: { signature: { ...signature, encoding } },
  }
  return [faultOf(encodingOther, `${name}, but the scheme expects ${signature.encoding}`, autoFix)]
}

function readValue(
  scheme: Scheme,
  value: string,
  isInPlace: boolean,
  faultsOf: (text: string) => Fault[],
): FoundSignature[] {
  const timestamp = TIMESTAMP.exec(value)?.[1]
  return tokensOf(value.slice(0, MAX_VALUE_LENGTH)).flatMap(({ text, label }) =>
    decodingsFor(scheme, text).map(({ bytes, name }) => ({
      bytes,
      faults: [...faultsOf(text), ...encodingFaults(scheme, name)],
      isInPlace,
      label,
      timestamp,
    })),
  )
}

/** Of signatures with the same bytes, keeps the one that implies the fewest faults. */
function distinct(signatures: FoundSignature[]): FoundSignature[] {
  const byBytes = new Map<string, FoundSignature>()
  const weight = ({ faults, isInPlace }: FoundSignature): number => faults.length + (isInPlace ? 0 : 10)
  for (const found of signatures.toSorted((one, other) => weight(one) - weight(other))) {
    const id = found.bytes.toString('latin1')
    if (!byBytes.has(id)) byBytes.set(id, found)
  }
  return [...byBytes.values()].slice(0, MAX_READINGS)
}

/** Whatever in the request could be the signature: in its own place first, then in other headers and the query. */
export function findSignatures(scheme: Scheme, fields: Fields): FoundSignature[] {
  const { signature } = scheme
  const { prefix = '', prefixOptional, encoding, separator } = signature
  const { headers, url } = fields.request
  const expected = readEntries(scheme, fields)
    .filter((entry) => entry.startsWith(prefix) || prefixOptional)
    .map((entry) => (entry.startsWith(prefix) ? entry.slice(prefix.length) : entry))
  const timestampEntry = scheme.timestamp?.entry ? `${scheme.timestamp.entry}…${separator}` : ''
  const syntax = faultOf(
    headerSyntax,
    `${describeSource(signature)} should read ${timestampEntry}${prefix}<${encoding}>`,
  )
  const values = signature.header ? findHeaders(headers, signature.header) : [fields.read(signature) ?? '']
  const timestamp = TIMESTAMP.exec(values.join())?.[1]
  const inPlace = [...expected, ...values]
    .slice(0, MAX_TOKENS)
    .flatMap((value) => readValue(scheme, value, true, (text) => (expected.includes(text) ? [] : [syntax])))
    .map((found) => ({ ...found, timestamp }))

  const query = new URLSearchParams(/\?[^#]*/.exec(url)?.[0])
  const places: [Source, string][] = [
    ...headers.map(([header, value]): [Source, string] => [{ header: clip(header, 80) }, value]),
    ...[...query].map(([name, value]): [Source, string] => [{ query: clip(name, 80) }, value]),
  ]
  const elsewhere = places
    .filter(([source]) => !isSameSource(source, signature))
    .slice(0, MAX_PLACES)
    .flatMap(([source, value]) => {
      const autoFix = {
        label: `Read the ${describeSource(source)}`,
        scheme: { signature: { ...source, prefix, prefixOptional, separator, encoding } },
      }
      const fault = faultOf(
        headerName,
        `${describeSource(source)}, not the ${describeSource(signature)}`,
        autoFix,
      )
      return readValue(scheme, value, false, () => [fault])
    })
  return distinct([...inPlace, ...elsewhere])
}

/** A pasted signature may bring its prefix, its quotes or its whole header line. None of those is a fault. */
export function findAppSignatures(scheme: Scheme, appSignature: string): FoundSignature[] {
  return distinct(readValue(scheme, appSignature.trim(), true, () => []))
}
