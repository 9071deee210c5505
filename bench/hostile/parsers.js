import fc from 'fast-check'
import { PARSERS } from '../../tests/support/parsers'

const SMALL_CHARS = 3000
const MIXED_PATTERNS = 60
/** Linear work grows about tenfold, and quadratic work a hundredfold. */
const MAX_GROWTH = 40
/** Shorter times are mostly noise. */
const MIN_JUDGED_MS = 20

/** A start, a unit to repeat and an end: each piece alone, then seeded mixtures. */
function patternsOf(pieces) {
  const text = (minLength) => fc.string({ unit: fc.constantFrom(...pieces), minLength, maxLength: 3 })
  const mixed = fc.sample(fc.tuple(text(0), text(1), text(0)), { seed: 1, numRuns: MIXED_PATTERNS })
  return [...pieces.map((piece) => [pieces.at(-1), piece, '!']), ...mixed]
}

async function timeMs(read, [start, unit, end], chars, rounds) {
  let bestMs = Infinity
  for (let round = 0; round < rounds; round++) {
    // The lengths differ, so that no cache answers.
    const text = start + unit.repeat(chars / unit.length + round + rounds) + end
    const startMs = performance.now()
    await read(text)
    bestMs = Math.min(bestMs, performance.now() - startMs)
  }
  return bestMs
}

/** Times each parser on repeated pieces of its syntax, and compares its slowest patterns at a tenth of the size. */
export async function benchParsers() {
  const rows = {}
  for (const [name, { pieces, read }] of Object.entries(PARSERS)) {
    const timed = []
    for (const pattern of patternsOf(pieces))
      timed.push({ pattern, ms: await timeMs(read, pattern, 10 * SMALL_CHARS, 1) })
    for (const { pattern } of timed.sort((one, other) => other.ms - one.ms).slice(0, 3)) {
      const largeMs = await timeMs(read, pattern, 10 * SMALL_CHARS, 3)
      const growth = largeMs / (await timeMs(read, pattern, SMALL_CHARS, 3))
      if (growth > MAX_GROWTH && largeMs > MIN_JUDGED_MS) {
        console.error(`${name} is not linear on ${JSON.stringify(pattern)}`)
        process.exitCode = 1
      }
      if (largeMs > (rows[name]?.['30 KB, ms'] ?? 0))
        rows[name] = {
          'slowest unit': pattern[1].slice(0, 20),
          '30 KB, ms': +largeMs.toFixed(2),
          growth: Math.round(growth),
        }
    }
  }
  console.table(rows)
}
