export function* slicesOf<Item>(items: readonly Item[], size: number): Generator<Item[]> {
  for (let start = 0; start < items.length; start += size) yield items.slice(start, start + size)
}

/** Consecutive rows in groups of about `maxBytes`, so that large bodies are never in memory together. */
export function* slicesBySize<Row extends { sizeBytes: number }>(
  rows: readonly Row[],
  maxBytes: number,
): Generator<Row[]> {
  let slice: Row[] = []
  let sizeBytes = 0
  for (const row of rows) {
    if (slice.length > 0 && sizeBytes + row.sizeBytes > maxBytes) {
      yield slice
      slice = []
      sizeBytes = 0
    }
    slice.push(row)
    sizeBytes += row.sizeBytes
  }
  if (slice.length > 0) yield slice
}
