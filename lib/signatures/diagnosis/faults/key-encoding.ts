import { createHash } from 'node:crypto'
import { decode } from '@/lib/signatures/scheme/encoding'
import { SIGNER, type SearchedKind } from '../fault'

export interface KeyForm {
  cost: number
  /** Completes "The sender …". */
  words: string
  toKey: (secret: string) => Buffer | null
  /** How a scheme says it, where one can. */
  encoding?: 'text' | 'hex' | 'base64'
}

const filled = (bytes: Buffer | null): Buffer | null => (bytes?.length ? bytes : null)
const text = (secret: string): Buffer | null => filled(Buffer.from(secret))
const hex = (secret: string): Buffer | null => decode(secret, 'hex')
/** As forgiving as the decoders in use. */
const base64 = (secret: string): Buffer | null => filled(Buffer.from(secret, 'base64'))
const written = (bytes: Buffer | null, encoding: BufferEncoding): Buffer | null =>
  bytes && text(bytes.toString(encoding))
const sha256 = (secret: string): Buffer | null =>
  secret ? createHash('sha256').update(secret).digest() : null

/** The ways in which a secret's text becomes key bytes. */
const KEY_FORMS: KeyForm[] = [
  { cost: 1, words: 'uses the secret’s text as the key', toKey: text, encoding: 'text' },
  { cost: 1, words: 'decodes the secret from hex', toKey: hex, encoding: 'hex' },
  { cost: 1, words: 'decodes the secret from base64', toKey: base64, encoding: 'base64' },
  {
    cost: 2,
    words: 'encodes the secret as base64 and uses that text',
    toKey: (secret) => written(text(secret), 'base64'),
  },
  {
    cost: 2,
    words: 'encodes the secret as hex and uses that text',
    toKey: (secret) => written(text(secret), 'hex'),
  },
  {
    cost: 3,
    words: 'decodes the secret from base64, skipping _ and -',
    toKey: (secret) => base64(secret.replace(/[_-]/g, '')),
  },
  {
    cost: 6,
    words: 'decodes the secret from hex up to the first other character',
    toKey: (secret) => filled(Buffer.from(secret, 'hex')),
  },
  {
    cost: 3,
    words: 'converts the secret from hex to base64',
    toKey: (secret) => written(hex(secret), 'base64'),
  },
  {
    cost: 3,
    words: 'converts the secret from base64 to hex',
    toKey: (secret) => written(base64(secret), 'hex'),
  },
  {
    cost: 3,
    words: 'decodes the secret from base64 and passes the bytes through a UTF-8 string',
    toKey: (secret) => written(base64(secret), 'utf8'),
  },
  {
    cost: 3,
    words: 'decodes the secret from base64 and passes the bytes through a Latin-1 string',
    toKey: (secret) => written(base64(secret), 'latin1'),
  },
  {
    cost: 3,
    words: 'encodes the secret as Latin-1',
    toKey: (secret) => filled(Buffer.from(secret, 'latin1')),
  },
  {
    cost: 3,
    words: 'encodes the secret as UTF-16',
    toKey: (secret) => filled(Buffer.from(secret, 'utf16le')),
  },
  {
    cost: 4,
    words: 'encodes the secret as ASCII',
    toKey: (secret) => text(secret.replace(/[^\0-\x7f]/g, '?')),
  },
  {
    cost: 4,
    words: 'reads the secret’s UTF-8 as Latin-1',
    toKey: (secret) => written(text(secret), 'latin1'),
  },
  {
    cost: 4,
    words: 'encodes the secret as base64url and uses that text',
    toKey: (secret) => written(text(secret), 'base64url'),
  },
  {
    cost: 4,
    words: 'decodes the secret from hex and passes the bytes through a UTF-8 string',
    toKey: (secret) => written(hex(secret), 'utf8'),
  },
  {
    cost: 4,
    words: 'decodes the secret from hex and passes the bytes through a Latin-1 string',
    toKey: (secret) => written(hex(secret), 'latin1'),
  },
  {
    cost: 4,
    words: 'decodes the secret from hex without its dashes',
    toKey: (secret) => hex(secret.replaceAll('-', '')),
  },
  {
    cost: 4,
    words: 'decodes the secret from base64 twice',
    toKey: (secret) => base64(base64(secret)?.toString('latin1') ?? ''),
  },
  { cost: 4, words: 'uses the SHA-256 of the secret as the key', toKey: sha256 },
  {
    cost: 4,
    words: 'uses the SHA-256 of the secret, in hex, as the key',
    toKey: (secret) => written(sha256(secret), 'hex'),
  },
]

const PREFIX = /^[a-z]+(?:_[a-z]+)?_/

export const keyEncoding: SearchedKind = {
  code: 'key_encoding',
  area: 'key',
  step: 'keyForm',
  label: 'the secret as text, hex or base64',
  summary: (detail, subject) => `${SIGNER[subject]} ${detail}.`,
  fix: {
    request: 'Make the sender derive the key as the scheme says.',
    app: 'Turn the secret into key bytes as the scheme says, with no other decoding or encoding.',
  },
  *generate({ start, scheme }) {
    if (!start.primitive.compute) return
    const { encoding = 'text', prefix } = scheme.key ?? {}
    const rule =
      encoding === 'text'
        ? 'uses the secret’s text as it is'
        : `decodes ${prefix ? `what follows ${prefix}` : 'the secret'} from ${encoding}`
    const own = start.toKey(start.secret) as Buffer | null
    const seen = new Set([own?.toString('hex')])
    const hasPrefix = PREFIX.test(start.secret.replace(/^\W+/, ''))
    for (const form of KEY_FORMS) {
      for (const dropsPrefix of hasPrefix ? [true, false] : [false]) {
        // Dropping the prefix and nothing else is a kind of its own.
        if (dropsPrefix && form.encoding === encoding) continue
        const toKey = dropsPrefix ? (secret: string) => form.toKey(secret.replace(PREFIX, '')) : form.toKey
        const id = toKey(start.secret)?.toString('hex')
        if (id !== undefined && seen.has(id)) continue
        seen.add(id)
        const how = hasPrefix ? (dropsPrefix ? ', after dropping its prefix' : ', prefix included') : ''
        const autoFix =
          form.encoding && !dropsPrefix
            ? { label: `Read the secret as ${form.encoding}`, scheme: { key: { encoding: form.encoding } } }
            : undefined
        yield {
          cost: form.cost,
          detail: `${form.words}${how}. The scheme ${rule}`,
          set: { toKey },
          autoFix,
        }
      }
    }
  },
}
