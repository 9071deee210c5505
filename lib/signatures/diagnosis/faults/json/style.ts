/** Serialisers, as bits. Traits that one of them has together are as likely as the rarest of them alone. */
export const JS = 1
export const PYTHON = 2
export const PHP = 4
export const GO = 8
export const JACKSON = 16
export const GSON = 32
export const TEXT_JSON = 64
export const NEWTONSOFT = 128
export const JSONB = 256
/** No real one: it writes the plainest JSON, with the keys in any order. */
export const SHUFFLER = 512
export const ANY = 1023

/** One trait of how JSON is written. The first of a list is the body's own, and costs nothing. */
export interface Style<Value> {
  cost: number
  words: string
  writers: number
  value: Value
}

/** Keeps one of the styles that give the same text for this body, and credits it with all their writers. */
export function mergeAlike<Value>(
  styles: Style<Value>[],
  identify: (style: Style<Value>) => string,
): Style<Value>[] {
  const byId = new Map<string, Style<Value>>()
  for (const style of styles.toSorted((one, other) => one.cost - other.cost)) {
    const id = identify(style)
    const known = byId.get(id)
    if (known) known.writers |= style.writers
    else byId.set(id, { ...style })
  }
  return [...byId.values()]
}

export function once<Value>(compute: () => Value): () => Value {
  let value: Value | undefined
  return () => (value ??= compute())
}
