/** PostgreSQL cuts a longer name short. */
const MAX_NAME_BYTES = 63

/** The parameters whose value can hold an `@`, such as a user called `name@server`. */
const TAKES_AT_SIGN = /^(user|password|host|options|schema|application_name|ssl\w+)=/

const ESCAPE_ADVICE =
  'must have its user name and password percent-encoded: write / as %2F, ? as %3F, # as %23 and @ as %40'

/** For a socket, `user@` may be followed by no host. The driver takes that, and the URL standard does not. */
const parse = (url: string): URL | null => URL.parse(url) ?? URL.parse(url.replace('@/', '@localhost/'))

/** An unescaped `/`, `?` or `#` ends a password early, and its rest would be printed as a host or a database. */
function hasCutPassword(url: string): boolean {
  const [, path = '', query = '', fragment = ''] = /^\w+:\/\/[^/?#]*([^?#]*)\??([^#]*)(.*)$/s.exec(url) ?? []
  const unknownParameters = query.split('&').filter((parameter) => !TAKES_AT_SIGN.test(parameter))
  return [path, fragment, ...unknownParameters].some((part) => part.includes('@'))
}

/** The schema that the URL names, in the way of Prisma's URLs. */
export const schemaInUrl = (url: string): string | null => parse(url)?.searchParams.get('schema') || null

/** What is wrong with a `postgresql://` URL, in words that repeat none of it. */
export function findUrlFault(url: string): string | null {
  if (hasCutPassword(url)) return ESCAPE_ADVICE
  if (/^\w+:\/\/(?:[^/?#]*@)?[^/?#@]*,[^/?#@]*(?:[/?#]|$)/.test(url)) {
    return 'must name one host. For failover, use a name or a proxy that follows the primary'
  }
  if (!parse(url)) return 'must be a URL like postgresql://user:password@host/database'
  const schema = schemaInUrl(url) ?? ''
  if (Buffer.byteLength(schema) > MAX_NAME_BYTES || /["\p{Cc}]/u.test(schema)) {
    return `must name a schema of at most ${MAX_NAME_BYTES} bytes, without double quotes`
  }
  return null
}

/** The host and database, for a message. */
export function describeUrl(url: string): string {
  const parsed = parse(url)
  return parsed ? `${parsed.searchParams.get('host') ?? parsed.host}${parsed.pathname}` : ''
}

/**
 * The driver checks the certificate in full for every mode that uses TLS, and warns that its next version will not.
 * Naming that mode keeps the check and ends the warning. The text is edited, since the driver reads escapes in its own way.
 */
export function withFullTlsCheck(url: string): string {
  // This is libpq's word for the authorities that are trusted anyway. The driver would look for a file of that name.
  const edited = url.replace(/(?<=[?&])sslrootcert=system(?=&|$)/, 'sslmode=verify-full')
  if (parse(url)?.searchParams.get('uselibpqcompat') === 'true') return edited
  return edited.replace(/(?<=[?&]sslmode=)(allow|prefer|require|verify-ca)(?=&|$)/g, 'verify-full')
}
