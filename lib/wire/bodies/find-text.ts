import type { Span } from './span'

export const MAX_MATCHES = 1000

/** Where `wanted` occurs in `text`, in any letter case: the first `MAX_MATCHES` places. */
export function findText(text: string, wanted: string): Span[] {
  if (!wanted) return []
  const spans: Span[] = []
  for (const match of text.matchAll(new RegExp(wanted.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'gi'))) {
    if (spans.push([match.index, match.index + match[0].length]) === MAX_MATCHES) break
  }
  return spans
}
