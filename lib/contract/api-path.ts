export type Query = Record<string, string | number | boolean | string[] | null | undefined>

/** The input of any call, once the compiler has checked it against its route. */
export interface AnyInput {
  params?: Record<string, string>
  query?: Query
  body?: unknown
}

/** `path?query`, without the parameters that are empty. */
export function withQuery(path: string, query: Query = {}): string {
  const entries = Object.entries(query).filter(([, value]) => value != null && value !== '')
  const search = new URLSearchParams(entries.map(([name, value]) => [name, String(value)])).toString()
  return search ? `${path}?${search}` : path
}

/** Fills in a path such as `/endpoints/{id}`. The values are escaped, since an id may come from the address bar. */
export function fillPath(path: string, { params = {}, query }: AnyInput = {}): string {
  const filled = path.replace(/\{(\w+)\}/g, (_, name: string) => encodeURIComponent(params[name] ?? ''))
  return withQuery(filled, query)
}
