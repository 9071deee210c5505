type Header = readonly [name: string, value: string]

export interface HeaderPair {
  name: string
  a?: string
  b?: string
}

/** Pairs headers by name, in any case, and repeats by their turn. The order is A's, then what only B has. */
export function compareHeaders(a: readonly Header[], b: readonly Header[]): HeaderPair[] {
  const pairs: HeaderPair[] = a.map(([name, value]) => ({ name, a: value }))
  for (const [name, value] of b) {
    const pair = pairs.find((each) => each.b === undefined && each.name.toLowerCase() === name.toLowerCase())
    if (pair) pair.b = value
    else pairs.push({ name, b: value })
  }
  return pairs
}
