export interface HeaderValue {
  /** In lower case: `application/json`, `form-data`. */
  value: string
  parameters: Map<string, string>
}

const PARAMETER = /;\s*([^\s;=]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^;]*))/g

/** Reads a `Content-Type` or `Content-Disposition`. It never refuses: a sloppy header is still evidence. */
export function parseHeaderValue(header = ''): HeaderValue {
  const parameters = new Map<string, string>()
  for (const [, name = '', quoted, bare = ''] of header.matchAll(PARAMETER)) {
    const key = name.toLowerCase()
    if (!parameters.has(key)) parameters.set(key, quoted?.replace(/\\(["\\])/g, '$1') ?? bare.trim())
  }
  return { value: (header.split(';', 1)[0] ?? '').trim().toLowerCase(), parameters }
}
