import type { Source } from './scheme'

export const PLACES = ['header', 'json', 'form', 'query'] as const
export type Place = (typeof PLACES)[number]

const WORDS: Record<Place, string> = {
  header: 'header',
  json: 'JSON field',
  form: 'form field',
  query: 'query parameter',
}

export function placeOf(source: Source): Place | undefined {
  return PLACES.find((place) => source[place] !== undefined)
}

/** Such as "header X-Signature". */
export function describeSource(source: Source): string {
  const place = placeOf(source)
  return place ? `${WORDS[place]} ${source[place]}` : 'request'
}

export function isSameSource(one: Source, other: Source): boolean {
  return (
    one.header?.toLowerCase() === other.header?.toLowerCase() &&
    one.json === other.json &&
    one.form === other.form &&
    one.query === other.query
  )
}
