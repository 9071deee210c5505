import type { SearchedFault } from './fault'

/** A fault that costs more than this is never tried together with another. */
export const MAX_PAIRED_COST = 5
const MAX_TRIPLE_COST = 3
/** Every usual fault is tried alone before any two are tried together. */
const PAIR_PENALTY = 4
const TRIPLE_PENALTY = 6
/** Two faults of one area seldom meet, unless both are everyday ones. */
const SAME_AREA_PENALTY = 2
const MAX_EVERYDAY_PAIR_COST = 3
export const MAX_TOTAL_COST = PAIR_PENALTY + SAME_AREA_PENALTY + 2 * MAX_PAIRED_COST

/** With a larger body the budget ends before the faults that are only tried alone, so long lists of them are not made. */
export const MAX_LONG_SHOT_BYTES = 8 * 1024

/** The faults in lists, indexed by their cost. */
export function groupByCost(faults: SearchedFault[]): SearchedFault[][] {
  const byCost = Array.from({ length: MAX_TOTAL_COST + 1 }, (): SearchedFault[] => [])
  for (const fault of faults) byCost[fault.cost]?.push(fault)
  return byCost
}

/**
 * Every way to add `count` faults to `chosen` whose costs add up to `sum`, each in another signing step.
 * Faults are chosen in the order of `byCost`, from `minCost` and `minIndex` on, so that no set comes twice.
 */
function* setsOf(
  byCost: SearchedFault[][],
  count: number,
  sum: number,
  chosen: SearchedFault[] = [],
  minCost = 1,
  minIndex = 0,
): Generator<SearchedFault[]> {
  const isLast = count === 1
  // The last fault takes all that is left of the sum. Any other leaves enough for those after it.
  const firstCost = isLast ? Math.max(sum, minCost) : minCost
  const lastCost = Math.min(sum / count, MAX_PAIRED_COST)
  for (let cost = firstCost; cost <= lastCost; cost++) {
    const faults = byCost[cost] ?? []
    for (let index = cost === minCost ? minIndex : 0; index < faults.length; index++) {
      const fault = faults[index]
      if (!fault || chosen.some(({ kind }) => kind.step === fault.kind.step)) continue
      if (isLast) yield [...chosen, fault]
      else yield* setsOf(byCost, count - 1, sum - cost, [...chosen, fault], cost, index + 1)
    }
  }
}

/** The sets of up to three faults whose costs and penalties add up to `total`. */
export function* combinations(byCost: SearchedFault[][], total: number): Generator<SearchedFault[]> {
  if (total === 0) yield []
  for (const areaPenalty of [0, SAME_AREA_PENALTY]) {
    const sum = total - PAIR_PENALTY - areaPenalty
    for (const pair of setsOf(byCost, 2, sum)) {
      const isUnlikely = sum > MAX_EVERYDAY_PAIR_COST && pair[0]?.kind.area === pair[1]?.kind.area
      if (areaPenalty === (isUnlikely ? SAME_AREA_PENALTY : 0)) yield pair
    }
  }
  for (const fault of byCost[total] ?? []) yield [fault]
  if (total - TRIPLE_PENALTY <= MAX_TRIPLE_COST) yield* setsOf(byCost, 3, total - TRIPLE_PENALTY)
}
