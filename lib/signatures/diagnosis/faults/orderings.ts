/** Every order of a short list, the given one first. */
export function* orderingsOf<Item>(items: Item[]): Generator<Item[]> {
  if (items.length <= 1) yield items
  else {
    for (const [index, first] of items.entries()) {
      for (const rest of orderingsOf(items.toSpliced(index, 1))) yield [first, ...rest]
    }
  }
}

export const byText = (one: string, other: string): number => (one < other ? -1 : one > other ? 1 : 0)
