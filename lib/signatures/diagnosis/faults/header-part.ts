import { clip } from '@/lib/signatures/providers/clip'
import { describeSource } from '@/lib/signatures/scheme/source'
import type { SearchedKind } from '../fault'
import { hasField } from '../pieces'
import { looksLikeTime } from './message-timestamp'

const MAX_HEADERS = 40
const MAX_DELAY_SECONDS = 600
const fix = 'Find the proxy or gateway that drops or renames the header, and let it through as it is.'

export const headerTimestamp: SearchedKind = {
  code: 'header_timestamp',
  area: 'header',
  step: 'timestamp',
  label: 'the timestamp under another name',
  summary: (detail) => `The timestamp ${detail}.`,
  fix,
  *generate({ start, scheme, signatures, input: { request, atMs } }) {
    if (start.timestamp !== undefined || !scheme.timestamp || !hasField(start.pieces, 'timestamp')) return
    const place = describeSource(scheme.timestamp.entry ? scheme.signature : scheme.timestamp)
    for (const [name, value] of request.headers
      .filter(([, one]) => looksLikeTime(one))
      .slice(0, MAX_HEADERS)) {
      yield {
        cost: 1,
        detail: `arrived in the header ${clip(name, 80)}, not the ${place}`,
        set: { timestamp: value.trim() },
      }
    }
    for (const timestamp of new Set(signatures.map((signature) => signature.timestamp).filter(Boolean))) {
      yield { cost: 1, detail: `arrived beside the signature, not in the ${place}`, set: { timestamp } }
    }
    // It was lost, but it lies close to the arrival.
    for (let back = -2; back < MAX_DELAY_SECONDS * 2; back++) {
      const detail = `was signed, but the ${place} does not hold it`
      const cost = back < 5 ? 3 : 7
      if (scheme.timestamp.unit !== 'ms' && back < MAX_DELAY_SECONDS)
        yield { cost, detail, set: { timestamp: String(Math.floor(atMs / 1000) - back) } }
      if (scheme.timestamp.unit !== 's')
        yield { cost, detail, set: { timestamp: String(Math.floor(atMs) - back) } }
    }
  },
}

export const headerPart: SearchedKind = {
  code: 'header_part',
  area: 'header',
  step: 'header',
  label: 'a signed header under another name',
  summary: (detail) => `A signed value arrived in the header ${detail}.`,
  fix,
  *generate({ start, fields }) {
    const missing = start.pieces.find(
      (piece) =>
        typeof piece !== 'string' && piece.field === 'header' && fields.header(piece.name) === undefined,
    )
    if (typeof missing !== 'object') return
    for (const [name, value] of fields.request.headers.slice(0, MAX_HEADERS)) {
      const isAlike = name.toLowerCase().endsWith(missing.name.slice(-2).toLowerCase())
      yield {
        cost: isAlike ? 1 : 3,
        detail: `${clip(name, 80)}, not in ${missing.name}`,
        set: { missingHeader: value },
      }
    }
  },
}
