import type { Json } from './parse-json'
import { lostForms, numbersOf, type Respell } from './lost-numbers'
import {
  GO,
  GSON,
  JACKSON,
  JS,
  JSONB,
  mergeAlike,
  NEWTONSOFT,
  once,
  PHP,
  PYTHON,
  SHUFFLER,
  TEXT_JSON,
  type Style,
} from './style'
import type { Spellings } from './write-json'

const isInteger = (token: string): boolean => /^-?\d+$/.test(token)
const withPoint = (text: string): string => (isInteger(text) ? `${text}.0` : text)

/** A double in its shortest digits: plain for exponents from `low` to below `high`, and scientific outside. */
function double(
  token: string,
  [low, high]: [number, number],
  scientific: (digits: string, sign: string, power: string) => string,
): string {
  const value = Number(token)
  if (!Number.isFinite(value)) return token
  const [digits = '', exponent = ''] = value.toExponential().split('e')
  const power = Number(exponent)
  return power >= low && power < high
    ? String(value)
    : scientific(digits, power < 0 ? '-' : '+', String(Math.abs(power)))
}

const javascript = (token: string): string => JSON.stringify(Number(token))
const python = (token: string): string =>
  withPoint(double(token, [-4, 16], (digits, sign, power) => `${digits}e${sign}${power.padStart(2, '0')}`))
const php = (token: string): string =>
  double(token, [-4, 17], (digits, sign, power) => `${withPoint(digits)}e${sign}${power}`)
const java = (token: string): string =>
  withPoint(
    double(token, [-3, 7], (digits, sign, power) => `${withPoint(digits)}E${sign.replace('+', '')}${power}`),
  )
const dotNet = (token: string): string =>
  double(token, [-4, 15], (digits, sign, power) => `${digits}E${sign}${power.padStart(2, '0')}`)
const fractions =
  (write: (token: string) => string): Respell =>
  ({ token }) =>
    isInteger(token) ? token : write(token)

export const pythonNumber = (token: string): string => (isInteger(token) ? token : python(token))

const ROUND_TRIPS: [cost: number, writers: number, respell: Respell][] = [
  [1, JS | GO, ({ token }) => javascript(token)],
  [1, PYTHON, fractions(python)],
  [2, PHP, fractions(php)],
  [2, GO, fractions(javascript)],
  [3, PHP, fractions((token) => withPoint(php(token)))],
  [2, JACKSON | GSON, fractions(java)],
  [2, GSON, ({ token }) => java(token)],
  [2, NEWTONSOFT, fractions((token) => withPoint(dotNet(token)))],
  [3, TEXT_JSON, fractions(dotNet)],
]

/** The ways to write this body's numbers that differ from each other, the body's own first. */
export function numberStylesOf(json: Json): Style<() => Spellings>[] {
  const numbers = numbersOf(json)
  const candidates: Style<Respell>[] = [
    { cost: 0, words: '', writers: TEXT_JSON | GSON | JSONB | SHUFFLER, value: ({ token }) => token },
    ...ROUND_TRIPS.map(([cost, writers, value]) => ({ cost, words: '', writers, value })),
  ]
  const distinct = mergeAlike(candidates, ({ value }) => numbers.map(value).join())
  const guesses = Array.from(lostForms(numbers), ([cost, value]) => ({ cost, words: '', writers: 0, value }))
  return [...distinct, ...guesses].map(({ cost, writers, value: respell }) => ({
    cost,
    writers,
    get words() {
      const changed = numbers.find((number) => respell(number) !== number.token)
      return changed
        ? `with numbers written differently (${respell(changed).slice(0, 40)} for ${changed.token.slice(0, 40)})`
        : ''
    },
    value: once(() => {
      const spellings: Spellings = new Array<undefined>(cost > 0 ? json.scalars.length : 0).fill(undefined)
      if (cost > 0) for (const number of numbers) spellings[number.index] = respell(number)
      return spellings
    }),
  }))
}
