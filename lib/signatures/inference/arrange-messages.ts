import { SEPARATORS } from '../diagnosis/faults/arrangements'
import type { Part } from './message-parts'

/** Fixed text, or a value of the request. */
export type Piece = string | Part

const MAX_PARTS = 5
const COST = { noBody: 4, ownVersion: 1, otherVersion: 3, trailingSeparator: 3, otherLastSeparator: 3 }

/** Every order of every choice of parts that costs at most `maxCost`. */
function* sequences(parts: Part[], maxCost: number, chosen: Part[] = []): Generator<[Part[], number]> {
  for (const part of parts) {
    if (part.cost > maxCost || chosen.some((one) => one === part || (one.kind && one.kind === part.kind)))
      continue
    const sequence = [...chosen, part]
    yield [sequence, maxCost - part.cost]
    if (sequence.length < MAX_PARTS) yield* sequences(parts, maxCost - part.cost, sequence)
  }
}

const joined = (values: Piece[], separator: string): Piece[] =>
  values.flatMap((value, index) => (index ? [separator, value] : [value]))

/** The ways to join the values that cost exactly `cost`. */
function* joinings(values: Piece[], cost: number): Generator<Piece[]> {
  for (const [rank, separator] of SEPARATORS) {
    const left = cost - (rank - 1)
    if (left === 0 && (values.length > 1 || !separator)) yield joined(values, separator)
    if (left === COST.trailingSeparator && separator) yield [...joined(values, separator), separator]
    if (values.length < 3 || left < COST.otherLastSeparator) continue
    for (const [lastRank, last] of SEPARATORS) {
      if (last !== separator && lastRank - 1 + COST.otherLastSeparator === left) {
        yield [...joined(values.slice(0, -1), separator), last, ...values.slice(-1)]
      }
    }
  }
}

/** The messages that cost exactly `cost`. A signature's own `v0=` suggests a message that starts with `v0`. */
export function* arrangeMessages(parts: Part[], signaturePrefix: string, cost: number): Generator<Piece[]> {
  const own = /^v\d\w?/.exec(signaturePrefix)?.[0]
  const versions = [...new Set([own ?? 'v0', 'v0', 'v1', 'v2'])]
  for (const [sequence, unspent] of sequences(parts, cost)) {
    const left = unspent - (sequence.some(({ kind }) => kind === 'body') ? 0 : COST.noBody)
    if (left < 0) continue
    yield* joinings(sequence, left)
    for (const version of versions) {
      const versionCost = version === own ? COST.ownVersion : COST.otherVersion
      if (versionCost <= left) yield* joinings([version, ...sequence], left - versionCost)
    }
  }
}

export function toTemplate(pieces: Piece[]): string {
  const escape = (text: string): string =>
    text.replaceAll('\\', '\\\\').replaceAll('\n', '\\n').replaceAll('\r', '\\r').replaceAll('\t', '\\t')
  return pieces.map((piece) => (typeof piece === 'string' ? escape(piece) : piece.template)).join('')
}
