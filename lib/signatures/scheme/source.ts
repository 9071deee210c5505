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

/** `data->order.id` as the name of the outermost value, and the path inside it. */
export function splitName(name: string): { outer: string; inner?: string } {
  const arrow = name.indexOf('->')
  return arrow < 0 ? { outer: name } : { outer: name.slice(0, arrow), inner: name.slice(arrow + 2) }
}

/** The place that holds the value, which is another one only if the name has an arrow. */
export function outerSource(source: Source): Source {
  const place = placeOf(source)
  return place ? { [place]: splitName(source[place] ?? '').outer } : {}
}

/** The place of a path inside the value at `source`. */
export function innerSource(source: Source, path: string): Source {
  const place = placeOf(source)
  return place ? { [place]: `${source[place]}->${path}` } : {}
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
