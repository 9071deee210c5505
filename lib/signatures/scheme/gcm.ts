import { createCipheriv, createDecipheriv, randomBytes, type CipherGCMTypes } from 'node:crypto'
import type { WireRequest } from '@/lib/wire/request'
import { GCM_TAG_BYTES } from './algorithm'
import { CannotSign } from './cannot-sign'
import { decode, encode, encodeSignature } from './encoding'
import { Fields } from './fields'
import { LARGE_ENCODED } from './inner-value'
import { JsonDocument, SMALL_JSON_BYTES } from './json-document'
import { isAesKey, type KeyMaterial } from './key'
import { readSignatures } from './read-signatures'
import type { Cipher, Scheme } from './scheme'
import { describeSource } from './source'
import { splice, writeField } from './write-field'
import { writeSignature } from './write-signature'

const IV_BYTES = 12
const MAX_IV_BYTES = 128

/** Without a `problem`, the request is well-formed and no key opens it. */
export type GcmOpening = { plaintext: Buffer; keyIndex: number } | { plaintext: null; problem?: string }

const cipherFor = (key: Buffer) => `aes-${key.length * 8}-gcm` as CipherGCMTypes

const associatedDataOf = ({ associatedData }: Cipher, fields: Fields): Buffer =>
  Buffer.from((associatedData && fields.read(associatedData)) ?? '')

/** `fields` reads the request as it arrived. Null unless it holds well-encoded ciphertext. */
export function readCiphertext({ json, encoding, keyOption }: Cipher, fields: Fields): Buffer | null {
  const inField = json === undefined ? undefined : fields.json(json)
  return decode(inField ?? (keyOption ? '' : fields.request.body.toString('latin1').trim()), encoding)
}

function decrypt(key: Buffer, iv: Buffer, associatedData: Buffer, sealed: Buffer): Buffer | null {
  const decipher = createDecipheriv(cipherFor(key), key, iv, { authTagLength: GCM_TAG_BYTES })
  try {
    decipher.setAAD(associatedData).setAuthTag(sealed.subarray(-GCM_TAG_BYTES))
    return Buffer.concat([decipher.update(sealed.subarray(0, -GCM_TAG_BYTES)), decipher.final()])
  } catch {
    return null
  }
}

/** The body with the plaintext in the place of the field's ciphertext. */
function withOpenedField(fields: Fields, path: string, opened: Buffer): Buffer {
  const json = new JsonDocument(opened).isValid ? opened : JSON.stringify(opened.toString())
  return splice(fields.request.body, fields.document.span(fields.jsonSteps(path)) ?? [0, 0], json)
}

/** Decrypts with the first key whose tag is right. */
export function openGcm(scheme: Scheme, given: Fields, keys: (KeyMaterial | null)[]): GcmOpening {
  const { cipher } = scheme
  if (!cipher) return { plaintext: null }
  if (given.request.body.length > SMALL_JSON_BYTES) {
    given.noteLimit(LARGE_ENCODED)
    return { plaintext: null, problem: 'the body is over 1 MiB' }
  }
  const fields = new Fields(given.request)
  const ciphertext = readCiphertext(cipher, fields)
  if (!ciphertext)
    return { plaintext: null, problem: `the ciphertext is missing, or is not valid ${cipher.encoding}` }
  const iv = decode(fields.read(cipher.iv) ?? '', cipher.iv.encoding)
  if (!iv?.length || iv.length > MAX_IV_BYTES)
    return { plaintext: null, problem: `the ${describeSource(cipher.iv)} holds no initialisation vector` }

  const tag = cipher.keyOption ? Buffer.alloc(0) : readSignatures(scheme, fields).decoded[0]
  if (!tag) return { plaintext: null }
  const sealed = Buffer.concat([ciphertext, tag])
  for (const [keyIndex, key] of keys.entries()) {
    const opened =
      Buffer.isBuffer(key) && isAesKey(key) && decrypt(key, iv, associatedDataOf(cipher, fields), sealed)
    if (!opened) continue
    const plaintext = cipher.keyOption && cipher.json ? withOpenedField(fields, cipher.json, opened) : opened
    return { plaintext, keyIndex }
  }
  return { plaintext: null }
}

/** GCM loses its guarantees if a vector is used twice, so the request gets a new one. */
function withNewIv({ iv: place }: Cipher, request: WireRequest): { fields: Fields; iv: Buffer } {
  const random = randomBytes(IV_BYTES)
  const iv = place.encoding === 'text' ? Buffer.from(random.toString('base64url').slice(0, IV_BYTES)) : random
  const text = encode(iv, place.encoding)
  const written = place.encoding === 'hex' ? text.toUpperCase() : text
  return { fields: new Fields(writeField(new Fields(request), place, written)), iv }
}

function encrypt(
  key: Buffer,
  iv: Buffer,
  associatedData: Buffer,
  plaintext: Buffer,
): [ciphertext: Buffer, tag: Buffer] {
  const cipher = createCipheriv(cipherFor(key), key, iv).setAAD(associatedData)
  return [Buffer.concat([cipher.update(plaintext), cipher.final()]), cipher.getAuthTag()]
}

/** Encrypts the body, with the tag as its signature. Sent as JSON, the ciphertext goes into the cipher's field. */
export function sealBody(scheme: Scheme, cipher: Cipher, request: WireRequest, key: Buffer): WireRequest {
  const { fields, iv } = withNewIv(cipher, request)
  const [ciphertext, tag] = encrypt(key, iv, associatedDataOf(cipher, fields), request.body)
  const text =
    cipher.encoding === 'hex' ? ciphertext.toString('hex').toUpperCase() : ciphertext.toString('base64')
  const { json } = cipher
  const sealed =
    json !== undefined && /json/i.test(fields.header('content-type') ?? '')
      ? writeField(new Fields({ ...fields.request, body: Buffer.from('{}') }), { json }, text)
      : { ...fields.request, body: Buffer.from(text) }
  const entry = (scheme.signature.prefix ?? '') + encodeSignature(tag, scheme.signature)
  return writeSignature(scheme, new Fields(sealed), entry)
}

/** Encrypts the cipher's field if that holds an object. Ciphertext stays as it is. */
export function sealField(cipher: Cipher, request: WireRequest, secret: string | undefined): WireRequest {
  const steps = cipher.json?.split('.') ?? []
  if (new JsonDocument(request.body).kind(steps) !== 'object') return request
  const key = Buffer.from(secret ?? '')
  if (!isAesKey(key))
    throw new CannotSign(`The option ${cipher.keyOption} is needed to encrypt "${cipher.json}".`)
  const { fields, iv } = withNewIv(cipher, request)
  const { body } = fields.request
  const span = fields.document.span(steps) ?? [0, 0]
  const sealed = Buffer.concat(encrypt(key, iv, associatedDataOf(cipher, fields), body.subarray(...span)))
  return { ...fields.request, body: splice(body, span, `"${sealed.toString(cipher.encoding)}"`) }
}
