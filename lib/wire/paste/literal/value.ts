/** A value of any language. Its strings hold one character for each byte. */
export type Value = Scalar | Container

/** `bare` is a number, a keyword, or text that was printed without quotes. `cut` is where a logger stopped printing. */
export interface Scalar {
  kind: 'string' | 'bare' | 'cut'
  text: string
}

export interface Container {
  kind: 'map' | 'list'
  /** A list's keys are empty. */
  entries: Entry[]
}
export type Entry = [key: string, value: Value]

export const NULL_WORD = /^(?:null|NULL|None|nil|<nil>|undefined)$/

export const isContainer = (value: Value | undefined): value is Container =>
  value?.kind === 'map' || value?.kind === 'list'

export const isNull = (value: Value): boolean => value.kind === 'bare' && NULL_WORD.test(value.text)

export function textOf(value: Value | undefined): string | undefined {
  return !value || isContainer(value) || isNull(value) ? undefined : value.text
}

/** `rawBody`, `raw_body` and `Raw body` are one name. */
export const plainName = (name: string): string =>
  name
    .slice(0, 100)
    .toLowerCase()
    .replace(/[^a-z\d]/g, '')

/** The value under the first of these plain names that a map has. */
export function fieldOf(value: Value | undefined, ...names: string[]): Value | undefined {
  if (value?.kind !== 'map') return undefined
  let best: Value | undefined
  let bestRank = names.length
  for (const [key, one] of value.entries) {
    const rank = names.indexOf(plainName(key))
    if (rank < 0 || rank >= bestRank || isNull(one)) continue
    best = one
    bestRank = rank
  }
  return best
}

/** PHP prints a list with the keys 0, 1, 2 and so on. */
export function phpArray(entries: Entry[]): Container {
  return { kind: entries.every(([key], index) => key === String(index)) ? 'list' : 'map', entries }
}

/** The mark of the first part that was left out, if any was. */
export function findCut(value: Value): string | undefined {
  if (!isContainer(value)) return value.kind === 'cut' ? value.text : undefined
  for (const [, one] of value.entries) {
    const cut = findCut(one)
    if (cut !== undefined) return cut
  }
  return undefined
}
