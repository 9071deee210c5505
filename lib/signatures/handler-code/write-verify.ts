import { algorithms } from '../scheme/algorithm'
import type { Scheme } from '../scheme/scheme'
import type { Dialect, FunctionSpec, Parameter } from './dialect'
import { parsedBody, readEntries, readSource, readTimestamp, writeMessage } from './write-message'
import { DECODERS, Writer } from './writer'

const CHECKS = { rsa: 'verifyRsa', 'rsa-pss': 'verifyPss', ecdsa: 'verifyEcdsa' } as const

function writeKey(out: Writer, { algorithm, key }: Scheme): string {
  const { prefix, withoutPrefix, encoding = 'text' } = key ?? {}
  const { isShared } = algorithms[algorithm]
  const decoder = isShared ? DECODERS[encoding] : 'keyBytes'
  const secret = out.dialect.variable('secret')
  if (!prefix) return out.call(decoder, secret)
  const start = out.dialect.literal(prefix)
  const decoded = out.call(
    decoder,
    out.call(withoutPrefix === 'refuse' ? 'afterPrefix' : 'removePrefix', secret, start),
  )
  if (!isShared || withoutPrefix !== 'text') return decoded
  return out.call('either', out.call('hasPrefix', secret, start), decoded, out.call('utf8', secret))
}

function writeGuards(out: Writer, scheme: Scheme): void {
  const { when, unless, timestamp, bodyDigest } = scheme
  if (when) out.returnIf(out.call('isEmpty', readSource(out, scheme, when)))
  if (unless) out.returnIf(out.call('isSet', readSource(out, scheme, unless)))
  if (timestamp?.unit === 'http') throw new RangeError('No code is written for an HTTP date.')
  if (timestamp?.toleranceSeconds != null) {
    const reader = ({ s: 'toNumber', ms: 'toNumber', auto: 'toSeconds', iso: 'isoToSeconds' } as const)[
      timestamp.unit
    ]
    const seconds = out.call(reader, readTimestamp(out, scheme)) + (timestamp.unit === 'ms' ? ' / 1000' : '')
    out.returnIf(out.call('isStale', seconds))
  }
  if (bodyDigest) {
    const claimed = out.keep('claimed', () =>
      out.call(DECODERS[bodyDigest.encoding], readSource(out, scheme, bodyDigest)),
    )
    const actual = out.call('digest', out.dialect.hash(bodyDigest.hash), out.call('body'))
    out.returnIf(out.call('not', out.call('safeEqual', claimed, actual)))
  }
}

/** Gives the test for one decoded signature. */
function writeCheck(out: Writer, scheme: Scheme, key: string): (signature: string) => string {
  const { family, hash } = algorithms[scheme.algorithm]
  if (family === 'hash' || family === 'gcm')
    throw new RangeError(`No code is written for ${scheme.algorithm}.`)
  if (family === 'token') return (token) => out.call('safeEqual', token, key)
  const message = out.keep('message', () => writeMessage(out, scheme))
  if (family === 'ed25519') return (signature) => out.call('verifyEd25519', key, message, signature)
  const hashName = out.dialect.hash(hash)
  if (family !== 'hmac') return (signature) => out.call(CHECKS[family], hashName, key, message, signature)
  const expected = out.keep('expected', () => out.call('hmacOf', hashName, key, message))
  return (signature) => out.call('safeEqual', signature, expected)
}

function writeScheme(dialect: Dialect, scheme: Scheme): string[] {
  const out = new Writer(dialect)
  const { prefix, prefixOptional, separator, encoding } = scheme.signature
  const key = out.keep('key', () => writeKey(out, scheme))
  out.comment('Anyone could sign with an empty key, as when the secret is not set.')
  out.returnIf(out.call('hasNoBytes', key))
  writeGuards(out, scheme)
  const check = writeCheck(out, scheme, key)
  const bare = (text: string): string =>
    prefix ? out.call(prefixOptional ? 'removePrefix' : 'afterPrefix', text, dialect.literal(prefix)) : text
  if (separator) {
    const entries = readEntries(out, scheme)
    const entry = dialect.variable('entry')
    out.comment('There can be several signatures, as during a rotation. One right one is enough.')
    out.lines.push(
      ...dialect.quantify('some', entries, entry, check(out.call(DECODERS[encoding], bare(entry)))),
    )
  } else {
    const signature = out.keep('signature', () => bare(readSource(out, scheme, scheme.signature)))
    out.return(check(out.call(DECODERS[encoding], signature)))
  }
  return out.lines
}

const invoke = (dialect: Dialect, name: string, parameters: Parameter[]): string =>
  `${dialect.functionName(name)}(${parameters.map(dialect.variable).join(', ')})`

function writeForm(dialect: Dialect, scheme: Scheme, spec: Omit<FunctionSpec, 'lines'>): FunctionSpec[] {
  if (!scheme.items) return [{ ...spec, lines: writeScheme(dialect, scheme) }]
  const out = new Writer(dialect)
  const paths = scheme.items.split(/\.?\*\.?/).map(dialect.literal)
  const items = out.keep('items', () => out.call('jsonItems', parsedBody(out, scheme), ...paths))
  const parameters: Parameter[] = [...spec.parameters, 'item']
  out.returnIf(out.call('hasNoItems', items))
  out.lines.push(
    ...dialect.quantify('every', items, dialect.variable('item'), invoke(dialect, 'verifyItem', parameters)),
  )
  return [
    { ...spec, lines: out.lines },
    { name: 'verifyItem', parameters, returns: 'boolean', lines: writeScheme(dialect, scheme) },
  ]
}

export function verifyParameters({ encryption }: Scheme): Parameter[] {
  return encryption ? ['request', 'secret', 'plaintext'] : ['request', 'secret']
}

/** The function `verify`, and one more for each form where a provider signs in several. */
export function writeVerify(dialect: Dialect, [main, ...variants]: [Scheme, ...Scheme[]]): FunctionSpec[] {
  const parameters = verifyParameters(main)
  const comment =
    'Whether the request is genuine. Its body must be the raw bytes, not parsed and written again.'
  const verify = { name: 'verify', isPublic: true, comment, parameters, returns: 'boolean' } as const
  if (variants.length === 0) return writeForm(dialect, main, verify)

  const forms = [main, ...variants].map((scheme, index) => ({ scheme, name: `verifyForm${index + 1}` }))
  const out = new Writer(dialect)
  out.comment('The provider signs in more than one form.')
  out.return(forms.map(({ name }) => invoke(dialect, name, parameters)).join(` ${dialect.words.or} `))
  return [
    { ...verify, lines: out.lines },
    ...forms.flatMap(({ scheme, name }) =>
      writeForm(dialect, scheme, { name, parameters, returns: 'boolean' }),
    ),
  ]
}
