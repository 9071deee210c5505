import type { Primitive } from './primitives'

/**
 * Work is counted, not timed, so that a busy machine finds what an idle one does. Hashing a byte with SHA-256 is
 * 0.65 units, and building a body or checking a public-key signature is charged too.
 */
const SMALL_BODY_UNITS = 90e6
/** Only in a small body are long shots within reach, so the budget falls with the size, down to this. */
const MIN_UNITS = 51e6
const UNITS_LOST_PER_BYTE = 4000
/** A large body still gets the everyday faults. */
const MIN_UNITS_PER_BYTE = 800
/** Anyone can have a body of the full size diagnosed, and this is some fifty candidates of it. */
const MAX_UNITS = 2e9
const DEADLINE_MS = 15_000

const CALL_UNITS: Partial<Record<Primitive['family'], number>> = {
  'rsa-pss': 30_000,
  ecdsa: 90_000,
  ed25519: 80_000,
}
const UNITS_PER_BYTE: Record<string, number> = {
  sha256: 0.65,
  sha224: 0.65,
  sha1: 0.7,
  sha512: 1.5,
  sha384: 1.5,
  md5: 1.7,
  '': 1.5,
}

export class Budget {
  candidates = 0
  private left: number
  private readonly endsAtMs = Date.now() + DEADLINE_MS

  constructor(bodyBytes: number, share: number) {
    const largeBodyUnits = Math.min(bodyBytes * MIN_UNITS_PER_BYTE, MAX_UNITS)
    this.left =
      share * Math.max(SMALL_BODY_UNITS - bodyBytes * UNITS_LOST_PER_BYTE, MIN_UNITS, largeBodyUnits)
  }

  get isSpent(): boolean {
    return this.left <= 0 || Date.now() > this.endsAtMs
  }

  spend(units: number): void {
    this.left -= units
  }

  spendOnCandidate({ family, hash }: Primitive, messageBytes: number): void {
    this.candidates++
    this.left -= (CALL_UNITS[family] ?? 1500) + messageBytes * (UNITS_PER_BYTE[hash] ?? 3)
  }
}
