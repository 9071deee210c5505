/** Caches by text. Users supply templates and keys, so the cache starts again when it is full. */
export function memoize<T>(compute: (text: string) => T, maxEntries = 1024): (text: string) => T {
  const cache = new Map<string, T>()
  return (text) => {
    const known = cache.get(text)
    if (known !== undefined) return known
    if (cache.size >= maxEntries) cache.clear()
    const value = compute(text)
    cache.set(text, value)
    return value
  }
}
