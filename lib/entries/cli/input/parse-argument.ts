import { InvalidArgumentError } from '@commander-js/extra-typings'

const UNIT_MS = { s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 }
const ISO_TIME = /^\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:?\d\d))?$/i

/** `3000`, `:3000/hooks` and `localhost:3000/hooks` are short for plain HTTP to this machine. */
export function parseUrl(given: string): string {
  const text = given
    .trim()
    .replace(/^:?(?=\d{1,5}(\/|$))/, 'localhost:')
    .replace(/^(?=(localhost|127(\.\d+){3}|\[::1\])([:/]|$))/i, 'http://')
  if (/^https?:\/\/\S+$/i.test(text) && URL.canParse(text)) return new URL(text).href
  throw new InvalidArgumentError('Give a URL that starts with http:// or https://.')
}

/** Date.parse takes 31 February as a day in March. */
const isRealDay = (day: string): boolean =>
  !Number.isNaN(Date.parse(day)) && new Date(day).toISOString().startsWith(day)

/** Gives ISO 8601. A time without a zone would be a guess, so it is refused. */
export function parseTime(given: string): string {
  const text = given.trim()
  const [, amount, unit] = /^(\d{1,6}) ?([smhd])$/.exec(text.toLowerCase()) ?? []
  let ms = ISO_TIME.test(text) && isRealDay(text.slice(0, 10)) ? Date.parse(text.toUpperCase()) : NaN
  if (text === 'now') ms = Date.now()
  if (unit) ms = Math.max(Date.now() - Number(amount) * UNIT_MS[unit as keyof typeof UNIT_MS], 0)
  if (/^\d{10}(\d{3})?$/.test(text)) ms = Number(text.padEnd(13, '0'))
  if (Number.isFinite(ms)) return new Date(ms).toISOString()
  throw new InvalidArgumentError(
    'Give an age such as 15m, 2h or 7d, a time such as 2026-04-17T15:04:03Z, or Unix time.',
  )
}

export function parseCount(given: string): number {
  if (/^[1-9]\d{0,8}$/.test(given.trim())) return Number(given)
  throw new InvalidArgumentError('Give a whole number above 0.')
}

/** Seconds to wait. They are limited because a timer of more than 24 days would fire at once. */
export function parseWait(given: string): number {
  if (parseCount(given) <= 86_400) return Number(given)
  throw new InvalidArgumentError('Give at most 86400 seconds.')
}

/** Values joined by commas, or `all`. */
export function parseListOf<Value extends string>(values: readonly Value[]): (given: string) => Value[] {
  return (given) => {
    const parts = given.split(',').map((part) => part.trim().toLowerCase())
    if (parts.includes('all')) return [...values]
    if (parts.every((part) => values.includes(part as Value)))
      return values.filter((value) => parts.includes(value))
    throw new InvalidArgumentError(`Give "all", or some of ${values.join(',')}.`)
  }
}

/** As curl takes it: `Name: value` sets a header, and `Name:` removes it. */
export function parseHeader(
  given: string,
  before: [string, string | null][] = [],
): [string, string | null][] {
  const [, name, value = ''] = /^([!#$%&'*+.^_`|~\w-]+):(\P{Cc}*)$/u.exec(given.trim()) ?? []
  if (!name) throw new InvalidArgumentError('Write "Name: value" on one line, or "Name:" to remove a header.')
  return [...before, [name, Buffer.from(value.trim()).toString('latin1') || null]]
}

export const collect = (given: string, before: string[] = []): string[] => [...before, given]
