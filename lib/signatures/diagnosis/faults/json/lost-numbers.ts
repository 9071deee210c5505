import type { Json } from './parse-json'

export interface JsonNumber {
  index: number
  token: string
  /** The key that it stands under. */
  name: string
}

export type Respell = (number: JsonNumber) => string

const MONEY = /amount|total|fee|price|balance|commission|rate|tax|cost|value|net|gross/i
const MAX_NAMES = 12
const MAX_MIXED_NAMES = 7
const MAX_NEIGHBOURS = 1024n

export const numbersOf = ({ scalars, names }: Json): JsonNumber[] =>
  scalars.flatMap((token, index) => (/^[-\d]/.test(token) ? { index, token, name: names[index] ?? '' } : []))

function padded(places: number): (token: string) => string {
  return (token) => {
    const [whole, fraction = ''] = token.split('.')
    return /e/i.test(token) ? token : `${whole}.${fraction.padEnd(places, '0')}`
  }
}

/** Ways to write a number that a round trip erases. Each keeps its value. */
function* rareSpellings(token: string): Generator<string> {
  const value = Number(token)
  const [digits = '', exponent = ''] = value.toExponential().split('e')
  if (!Number.isFinite(value) || String(value) !== token) return
  for (const mantissa of new Set([digits, padded(1)(digits)])) {
    const powers = new Set([exponent, exponent.replace('+', ''), exponent.replace(/(?<=^[+-])\d$/, '0$&')])
    for (const power of powers) yield* [`${mantissa}e${power}`, `${mantissa}E${power}`]
  }
  if (token.includes('e')) yield value.toLocaleString('en', { useGrouping: false, maximumFractionDigits: 20 })
  if (value === 0) yield* ['-0', '-0.0']
}

/** The integers that JavaScript rounds to this one. */
function* roundedFrom(token: string): Generator<string> {
  const value = Number(token)
  if (!/^-?\d{16,19}$/.test(token) || Number.isSafeInteger(value) || String(value) !== token) return
  for (let step = -MAX_NEIGHBOURS; step <= MAX_NEIGHBOURS; step++) {
    const neighbour = String(BigInt(value) + step)
    if (Number(neighbour) === value && neighbour !== token) yield neighbour
  }
}

/** Guesses at how numbers were written before a round trip: 4000.0 or 12.50 for some of the keys, 1e3, a long id. */
export function* lostForms(numbers: JsonNumber[]): Generator<[cost: number, respell: Respell]> {
  const namesOf = (test: (token: string) => boolean): string[] => [
    ...new Set(numbers.filter(({ token }) => test(token)).map(({ name }) => name)),
  ]
  for (const [extra, places] of [
    [0, 1],
    [1, 2],
    [4, 3],
    [4, 4],
    [5, 6],
    [5, 8],
  ] as const) {
    const pad = padded(places)
    const open = namesOf((token) => pad(token) !== token)
    const fractional = namesOf((token) => pad(token) !== token && token.includes('.'))
    const sets: [number, string[]][] = [
      [1, open.filter((name) => MONEY.test(name))],
      [2, open],
      [3, fractional],
      ...open.slice(0, MAX_NAMES).map((name): [number, string[]] => [3, [name]]),
    ]
    if (open.length <= MAX_MIXED_NAMES && places <= 2) {
      for (let mask = 1; mask < 2 ** open.length; mask++)
        sets.push([6, open.filter((_, index) => (mask >> index) & 1)])
    }
    const seen = new Set([''])
    for (const [cost, chosen] of sets) {
      if (seen.has(chosen.join('\0'))) continue
      seen.add(chosen.join('\0'))
      const lookup = new Set(chosen)
      yield [cost + extra, ({ name, token }) => (lookup.has(name) ? pad(token) : token)]
    }
  }
  const only =
    (target: JsonNumber, text: string): Respell =>
    (number) =>
      number === target ? text : number.token
  for (const number of numbers.slice(0, MAX_NAMES * 2)) {
    for (const text of [padded(1)(number.token), padded(2)(number.token), ...rareSpellings(number.token)])
      yield [8, only(number, text)]
  }
  if (numbers.length <= 5) {
    // Each number with its own count of decimals.
    for (let mix = 1; mix < 3 ** numbers.length; mix++) {
      const placesOf = (number: JsonNumber): number => Math.floor(mix / 3 ** numbers.indexOf(number)) % 3
      yield [8, (number) => (placesOf(number) ? padded(placesOf(number))(number.token) : number.token)]
    }
  }
  const long = numbers.find(({ token }) => !roundedFrom(token).next().done)
  for (const text of long ? roundedFrom(long.token) : [])
    yield [8, ({ token }) => (token === long?.token ? text : token)]
}
