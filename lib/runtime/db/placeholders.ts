/** `?, ?, ?` for an `IN (…)` list or a row of values. */
export const placeholders = (values: readonly unknown[]): string => values.map(() => '?').join(', ')

/** PostgreSQL's tokens in which a `?` is only text, and then the placeholder itself. */
const TOKENS = new RegExp(
  [
    /(?<![\w$])[Ee]'(?:[^'\\]|\\[^]|'')*'/, // a string with backslash escapes
    /'[^']*'/,
    /"[^"]*"/,
    /(?<![\w$])(\$(?:[A-Za-z_]\w*)?\$)[^]*?\1/, // a dollar-quoted string
    /--.*/,
    /\/\*[^]*?\*\//,
    /\?/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
)

/** Turns each `?` into `$1`, `$2` and so on, except inside a string, a quoted name or a comment. */
export function numberPlaceholders(sql: string): string {
  let count = 0
  return sql.replace(TOKENS, (token) => (token === '?' ? `$${++count}` : token))
}
