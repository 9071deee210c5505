import type { MatchExcerpt } from '@/lib/contract/search'
import { excerptFinder } from './find-excerpt'
import type { Piece } from './parse-query'
import { searchableTexts, type Source } from './to-tokens'

interface Task {
  pieces: Piece[]
  sources: (Source & { privateKeys: string[] })[]
  /** Deliveries that are not reached by this time get no excerpt. */
  untilMs: number
}

export async function find({ pieces, sources, untilMs }: Task): Promise<[string, MatchExcerpt | null][]> {
  const findExcerpt = excerptFinder(pieces)
  const excerpts: [string, MatchExcerpt | null][] = []
  for (const source of sources) {
    const texts = await searchableTexts(source, source.privateKeys)
    // The body comes first, since a row does not show it.
    excerpts.push([source.id, findExcerpt(texts.toReversed())])
    if (Date.now() > untilMs) break
  }
  return excerpts
}
