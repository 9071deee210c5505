import { z } from 'zod'
import { ALGORITHMS } from './algorithm'
import { ESCAPE_FILTERS, parseTemplate, TemplateError } from './template'

const ENCODINGS = ['hex', 'base64', 'base64url', 'text'] as const
export const KEY_ENCODINGS = ['text', 'hex', 'base64'] as const
const TIME_UNITS = ['s', 'ms', 'auto', 'iso', 'http'] as const
export const FIELD_ORDERS = ['sorted', 'ignoreCase', 'natural', 'levels', 'sent', 'grouped'] as const
// prettier-ignore
export const DERIVATIONS = ['trim', 'nfkd', 'md5', 'sha1', 'sha256', 'sha512', 'aes-128-cbc', 'des-ede3-cbc'] as const

const name = z.string().trim().min(1, 'Enter a name.').max(200)
const headerName = name.regex(/^[\w!#$%&'*+.^`|~-]*(?:->.+)?$/, 'A header name has no spaces or colons.')
const literal = z
  .string()
  .max(100)
  .regex(/^[ -~]*$/, 'Use printable ASCII characters.')

export const templateSchema = z
  .string()
  .max(1000)
  .superRefine((text, context) => {
    try {
      parseTemplate(text)
    } catch (error) {
      if (!(error instanceof TemplateError)) throw error
      context.addIssue({ code: 'custom', message: error.message })
    }
  })

/**
 * A place in a request. Exactly one is set; `json` is a dotted path such as `data.0.id`.
 * `data->order.id` reads on inside the value.
 */
const places = {
  header: headerName.optional(),
  json: name.optional(),
  form: name.optional(),
  query: name.optional(),
}
const source = z.strictObject(places)
/** Met by any value at the place, or only by the one that `equals` names. */
const condition = z.strictObject({ ...places, equals: literal.optional() })

/** Makes the key from the decoded secret. */
const derivation = z.strictObject({
  by: z.enum(DERIVATIONS),
  /** What a cipher encrypts under the secret: the first of these templates that has a value. */
  of: z.array(templateSchema).min(1).max(8).optional(),
  /** The key is the result written so. Without this, it is the result's bytes. */
  as: z.enum(['hex', 'base64']).optional(),
})

/** What `{fields}` gives. The signature's own field is never a part of it. */
const selection = z.strictObject({
  from: z.enum(['form', 'query', 'json', 'header']),
  /** The JSON object whose members are the fields, if that is not the body itself. */
  path: name.optional(),
  /** Takes only the names that start so. */
  prefix: name.optional(),
  /** Takes only the headers that this place names, with commas between them, and spells them as it does. */
  listedIn: source.optional(),
  /** Names to leave out. In flattened JSON, they are left out at any depth. */
  except: z.array(name).max(50).optional(),
  /** Whether a field with an empty value is a part. It is, unless this says otherwise. */
  empty: z.enum(['keep', 'drop']).optional(),
  /** Values that count as empty, such as the string `null`. */
  emptyWords: z.array(literal).max(5).optional(),
  /** JSON's null is an empty value, unless this says otherwise. */
  nulls: z.enum(['empty', 'word', 'drop']).optional(),
  /** JSON's booleans are `true` and `false`, unless they are `1` and `0`. */
  booleans: z.enum(['words', 'digits']).optional(),
  /** An object or array is compact JSON, unless this says otherwise. `flatten` makes a field of each value in it. */
  nested: z.enum(['json', 'sortedJson', 'flatten', 'drop']).optional(),
  /** Stands between the steps of a flattened name; a dot by default. */
  pathJoiner: literal.min(1).optional(),
  /** Doubles the `pathJoiner` where a step holds it. */
  doublesJoiner: z.boolean().optional(),
  order: z.enum(FIELD_ORDERS),
  /** A template of `{name}` and `{value}`. */
  pair: templateSchema,
  joiner: z.string().max(16),
})

const objectId = z
  .string()
  .regex(/^[012](\.\d{1,9}){1,20}$/, 'Enter an object identifier, such as 2.5.29.19.')

/** The signature's place holds a compact JWS. With a `message`, it is detached, and that is its payload. */
const jws = z.strictObject({
  /** Members that its header must have. */
  header: z.record(name, literal).optional(),
  /** Claims that it must have, each with the template of its value. */
  claims: z.record(name, templateSchema).optional(),
  /** The claim that must hold an id of the token. Signing makes a new one. */
  idClaim: name.optional(),
  /** The signer's key is in `x5c`, under an intermediate certificate. The endpoint's key is the root. */
  chain: z.strictObject({ leafExtension: objectId, intermediateExtension: objectId }).optional(),
  /** Claims that hold a further JWS by the same signer, which signing renews too. */
  nested: z.array(name).max(5).optional(),
})

/** AES-GCM. JSON paths read the plaintext. */
const cipher = z.strictObject({
  /** The field that holds the ciphertext. Under the algorithm `aes-gcm`, the body can also be the ciphertext alone. */
  json: name.optional(),
  encoding: z.enum(['hex', 'base64']),
  iv: z.strictObject({ ...places, encoding: z.enum(KEY_ENCODINGS) }),
  associatedData: source.optional(),
  /** The option that holds the key, where the cipher hides one field. The tag then ends the ciphertext. */
  keyOption: z.literal('apiV3Key').optional(),
})

/** By default, a delivery is a duplicate if its id and content match, or without an id if its content does. */
const duplicates = z.strictObject({
  /** The sender promises that the id is signed, unique and kept over retries. It then decides alone. */
  idIsUnique: z.boolean().optional(),
  /** Templates of signed values that no other event has, such as a token. Each makes a duplicate by itself. */
  uniqueValues: z.array(templateSchema).max(5).optional(),
  /** What can differ between attempts, and so is no part of the content. A JSON path can hold one `*`. */
  ignore: z.array(source).max(20).optional(),
  /** For how long content without an id makes a duplicate, in place of the sender's retry window. */
  windowSeconds: z.int().min(1).max(31_536_000).optional(),
})

export const schemeShape = z.strictObject({
  algorithm: z.enum(ALGORITHMS),
  /** How the secret becomes key bytes. Without this, its UTF-8 is the key. */
  key: z
    .strictObject({
      encoding: z.enum(KEY_ENCODINGS),
      /** Dropped before decoding. */
      prefix: literal.optional(),
      /** A secret that lacks the prefix is decoded all the same (the default), used as text, or not used. */
      withoutPrefix: z.enum(['decode', 'text', 'refuse']).optional(),
      derive: derivation.optional(),
    })
    .optional(),
  signature: z.strictObject({
    ...places,
    encoding: z.enum(ENCODINGS),
    /** Stands before the signature. In a list, entries with another prefix are skipped. */
    prefix: literal.optional(),
    prefixOptional: z.boolean().optional(),
    /** Stands between the entries of a list. */
    separator: literal.optional(),
    /** The option whose value stands before the prefix, and so marks this account's entry. */
    prefixOption: z.literal('publicKey').optional(),
    /** Fixed entries that signing adds to the list. */
    otherEntries: z.array(literal).max(5).optional(),
    /** The value is in base64 as a whole. With `json`, the signature is at that path of the result. */
    wrapper: z.strictObject({ encoding: z.literal('base64'), json: name.optional() }).optional(),
    /** Reads both base64 alphabets, with or without padding. */
    anyAlphabet: z.boolean().optional(),
    /** How signing writes it: hex in upper case, or base64url with padding. */
    style: z.enum(['upperCase', 'padded']).optional(),
  }),
  timestamp: z
    .strictObject({
      ...places,
      /** The prefix of the timestamp's entry in the signature's list, such as `t=`. */
      entry: literal.min(1, 'Enter the text before the timestamp, such as t=.').optional(),
      /** Where the timestamp stands in the signature's list, if it has no prefix. */
      position: z.enum(['first', 'last']).optional(),
      /** `auto` reads 10^12 and above as milliseconds. */
      unit: z.enum(TIME_UNITS),
      /** Without one, the age is shown but not judged. */
      toleranceSeconds: z.int().min(1).max(31_536_000).nullish(),
      /** The tolerance then limits only how old it is. */
      allowsFuture: z.boolean().optional(),
    })
    .optional(),
  message: templateSchema,
  fields: selection.optional(),
  /** Filters for the whole message, the secret included. */
  escape: z.array(z.enum(ESCAPE_FILTERS)).max(4).optional(),
  jws: jws.optional(),
  /** RFC 9421, where the request lists what is signed. `components` are for signing a request that lists none. */
  httpSignature: z.strictObject({ components: z.array(name).max(20) }).optional(),
  cipher: cipher.optional(),
  /** The scheme applies only to requests that have, or that lack, this value. */
  when: condition.optional(),
  unless: condition.optional(),
  /** A signed value that holds the body's hash, where the body itself is not in the message. */
  bodyDigest: z
    .strictObject({ ...places, hash: z.enum(['sha256', 'sha512']), encoding: z.enum(['hex', 'base64']) })
    .optional(),
  /** Also tries the URL with and without its default port, and with its query encoded anew. */
  urlVariants: z.boolean().optional(),
  /** Also tries the path with and without a final slash. */
  slashVariants: z.boolean().optional(),
  /** A JSON path with one `*`. Each item is signed alone, and JSON paths start at the item. */
  items: name.optional(),
  /** The body is a compact JWE, or plain RSA blocks. JSON paths then read the plaintext. */
  encryption: z.literal('jwe').optional(),
  /** Templates. A provider's declaration lists its own, with fallbacks; a custom scheme has them here. */
  eventId: templateSchema.optional(),
  eventType: templateSchema.optional(),
  duplicates: duplicates.optional(),
})

export type Scheme = z.infer<typeof schemeShape>
export type Duplicates = z.infer<typeof duplicates>
export type Selection = z.infer<typeof selection>
export type Derivation = z.infer<typeof derivation>
export type Cipher = z.infer<typeof cipher>
export type Condition = z.infer<typeof condition>
export type Source = z.infer<typeof source>
export type Encoding = (typeof ENCODINGS)[number]
export type TimeUnit = (typeof TIME_UNITS)[number]
