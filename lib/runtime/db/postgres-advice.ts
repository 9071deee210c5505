/** Each pattern is tried on an error's code and message together. PostgreSQL translates its messages, but not its codes. */
const ADVICE: [RegExp, string][] = [
  [
    /SELF_SIGNED_CERT|UNABLE_TO_(GET_ISSUER_CERT|VERIFY_LEAF_SIGNATURE)/,
    'Add sslrootcert=/path/to/ca.pem to DATABASE_URL, or set sslmode=no-verify to encrypt without checking the server.',
  ],
  [
    /ERR_TLS_CERT_ALTNAME_INVALID/,
    'Use the host name in the certificate, or set uselibpqcompat=true&sslmode=verify-ca with sslrootcert in DATABASE_URL to check only its issuer.',
  ],
  [/does not support SSL/, 'Turn TLS on at the server, or set sslmode=disable in DATABASE_URL.'],
  [
    /no encryption|SSL off|SSL required|insecure/,
    'If the server requires TLS, add sslmode=verify-full to DATABASE_URL.',
  ],
  [/client password must be a string/, 'The server asks for a password, and DATABASE_URL has none.'],
  [/URI malformed/, 'Write a % in DATABASE_URL as %25.'],
  [
    /unsupported startup parameter/,
    'The pooler does not pass it on. To choose a schema, use schema=NAME in DATABASE_URL.',
  ],
  [/statement pooling/, 'Run the pooler in session mode.'],
  [
    /^42P07 /,
    'Another program has a table of that name. Give Hookproof its own schema with schema=NAME in DATABASE_URL.',
  ],
  [/^(42501|3F000) /, 'Give this user a schema that it owns, and name it with schema=NAME in DATABASE_URL.'],
]

/** What to change, for a failure to open PostgreSQL whose own message does not say. */
export function adviceFor(error: unknown): string | undefined {
  if (!(error instanceof Error)) return undefined
  const text = `${'code' in error ? String(error.code) : ''} ${error.message}`
  return ADVICE.find(([pattern]) => pattern.test(text))?.[1]
}
