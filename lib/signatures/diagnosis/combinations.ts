import type { SearchedFault } from './fault'

/** The dearest change that is tried together with others. */
export const MAX_PAIRED_COST = 5
const MAX_TRIPLE_COST = 3
/** Every usual fault is tried alone before any two are tried together. */
const PAIR_PENALTY = 4
const SAME_AREA_PENALTY = 2
const TRIPLE_PENALTY = 6
export const MAX_TOTAL_COST = PAIR_PENALTY + SAME_AREA_PENALTY + 2 * MAX_PAIRED_COST

/** Faults by their cost. */
export type Shelves = SearchedFault[][]

export function shelve(faults: SearchedFault[]): Shelves {
  const shelves = Array.from({ length: MAX_TOTAL_COST + 1 }, (): SearchedFault[] => [])
  for (const fault of faults) shelves[fault.change.cost]?.push(fault)
  return shelves
}

/** Each set of `size` faults, in different slots, whose costs add up to `sum`. Each set comes once. */
function* sets(
  shelves: Shelves,
  size: number,
  sum: number,
  taken: SearchedFault[] = [],
  from = [1, 0],
): Generator<SearchedFault[]> {
  const [lowest = 1, firstIndex = 0] = from
  for (
    let cost = size === 1 ? sum : lowest;
    cost >= lowest && cost * size <= sum && cost <= MAX_PAIRED_COST;
    cost++
  ) {
    const shelf = shelves[cost] ?? []
    for (let index = cost === lowest ? firstIndex : 0; index < shelf.length; index++) {
      const fault = shelf[index] as SearchedFault
      if (taken.some(({ kind }) => kind.slot === fault.kind.slot)) continue
      if (size === 1) yield [...taken, fault]
      else yield* sets(shelves, size - 1, sum - cost, [...taken, fault], [cost, index + 1])
    }
  }
}

/** Two faults of one area seldom meet, unless both are everyday ones. */
const isDelayed = ([one, other]: SearchedFault[], sum: number): boolean =>
  sum > 3 && one?.kind.area === other?.kind.area

/** The sets of faults whose whole cost, with the penalty for their number, is `total`. */
export function* combinations(shelves: Shelves, total: number): Generator<SearchedFault[]> {
  if (total === 0) yield []
  const sum = total - PAIR_PENALTY
  for (const pair of sets(shelves, 2, sum)) if (!isDelayed(pair, sum)) yield pair
  for (const pair of sets(shelves, 2, sum - SAME_AREA_PENALTY))
    if (isDelayed(pair, sum - SAME_AREA_PENALTY)) yield pair
  for (const fault of shelves[total] ?? []) yield [fault]
  if (total - TRIPLE_PENALTY <= MAX_TRIPLE_COST) yield* sets(shelves, 3, total - TRIPLE_PENALTY)
}
