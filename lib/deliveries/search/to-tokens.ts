import { isUtf8 } from 'node:buffer'
import { decryptBody } from '@/lib/signatures/scheme/encrypted-body'
import { decompress } from '@/lib/wire/bodies/decompress'
import { detectCompression } from '@/lib/wire/bodies/detect-compression'
import { findHeader, type HeaderPair } from '@/lib/wire/request'
import type { ContentRow, DeliveryRow } from '../store/rows'
import { maskedHeaders } from '../store/stored-headers'
import { bodyText } from './body-text'
import { COVERED_BODY_BYTES, MAX_OPENED_BYTES } from './limits'
import { tokenise } from './tokenise'
import { unescapePercent } from './unescape'

export type Source = Pick<DeliveryRow, 'id' | 'eventId' | 'eventType' | 'objectId'> &
  Pick<ContentRow, 'target' | 'headers' | 'remoteAddress' | 'body'>

const CREDENTIALS = /^(?:(?:proxy-)?authorization|cookie)$/i
/** Normalising can lengthen a text many times. With its pairs, this stays within the megabyte of a tsvector. */
const MAX_TOKEN_BYTES = 330_000

/** Node reads header bytes as Latin-1, and senders mostly write UTF-8. */
function wireText(latin1: string): string {
  if (!/[\x80-\xff]/.test(latin1)) return latin1
  const bytes = Buffer.from(latin1.replace(/[\u0100-\uffff]/g, ' '), 'latin1')
  return isUtf8(bytes) ? bytes.toString() : latin1
}

async function readBody(stored: Uint8Array, headers: HeaderPair[], privateKeys: string[]): Promise<string> {
  const raw = Buffer.from(stored.buffer, stored.byteOffset, stored.length)
  const inflated = await decompress(raw, detectCompression(headers, raw), MAX_OPENED_BYTES)
  const bytes = 'bytes' in inflated ? inflated.bytes : raw
  const plaintext = privateKeys.length > 0 ? (await decryptBody(bytes, privateKeys)).plaintext : null
  const type = plaintext ? undefined : findHeader(headers, 'content-type')
  return bodyText((plaintext ?? bytes).subarray(0, COVERED_BODY_BYTES), type)
}

function withinLimit(tokens: string[]): string[] {
  // A UTF-16 unit takes three bytes at most, so the usual delivery need not be measured.
  if (3 * tokens.reduce((sum, { length }) => sum + length, 0) <= MAX_TOKEN_BYTES) return tokens
  let sizeBytes = 0
  return tokens.filter((token) => (sizeBytes += Buffer.byteLength(token)) <= MAX_TOKEN_BYTES)
}

/** Everything that finds a delivery, with the body last. Headers that are a secret are masked in what is stored. */
export async function searchableTexts(source: Source, privateKeys: string[] = []): Promise<string[]> {
  const headers = maskedHeaders(source)
  const target = unescapePercent(wireText(source.target))
  return [
    source.id,
    source.eventId,
    source.eventType,
    source.objectId,
    source.remoteAddress,
    target,
    target.includes('+') ? target.replaceAll('+', ' ') : '',
    ...headers.map(([name, value]) => (CREDENTIALS.test(name) ? name : `${name} ${wireText(value)}`)),
    await readBody(source.body, headers, privateKeys),
  ].filter((text) => text !== null)
}

export async function toTokens(source: Source, privateKeys?: string[]): Promise<string[]> {
  const tokens = tokenise((await searchableTexts(source, privateKeys)).join(' '))
  // People know INV20417 by its number too.
  const numbers = tokens.flatMap((token) => /^#?[a-z]{2,}(\d{4,})$/.exec(token)?.[1] ?? [])
  return withinLimit(tokens.concat(tokenise(numbers.join(' '))))
}
