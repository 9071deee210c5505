import type { WireRequest } from '@/lib/wire/request'
import { decryptBody } from '../scheme/encrypted-body'
import { Fields } from '../scheme/fields'
import { openGcm } from '../scheme/gcm'
import { SMALL_JSON_BYTES } from '../scheme/json-document'
import type { Opened } from '../scheme/jwe'
import { decodeKey } from '../scheme/key'
import type { Scheme } from '../scheme/scheme'
import { contextOf, decryptionKeys, type SigningSetup } from './signing-setup'

/** Retired keys still open old bodies. */
function openCipher(setup: SigningSetup, scheme: Scheme, request: WireRequest): Buffer | null {
  const option = scheme.cipher?.keyOption
  const kinds = option ? [option] : ['verify', 'testKey']
  const stored = setup.keys.filter(({ kind }) => kinds.includes(kind)).map(({ value }) => value)
  const keys = option
    ? [...stored, ...(contextOf(setup).secretOptions?.[option] ?? [])].map((value) => Buffer.from(value))
    : stored.map((value) => decodeKey(scheme, value))
  return openGcm(scheme, new Fields(request), keys).plaintext
}

/** The request's values as this set-up reads them, and how decryption went, if the body is encrypted. */
export async function openRequest(
  setup: SigningSetup,
  request: WireRequest,
): Promise<{ fields: Fields; opened: Opened | null }> {
  const { scheme } = setup.provider
  const opened = scheme?.encryption
    ? await decryptBody(
        request.body,
        decryptionKeys(setup).map(({ value }) => value),
      )
    : null
  const plaintext = scheme?.cipher ? openCipher(setup, scheme, request) : opened?.plaintext
  const fields = new Fields(request, contextOf(setup, plaintext))
  if (scheme && (plaintext ?? request.body).length > SMALL_JSON_BYTES) await fields.document.prepare()
  return { fields, opened }
}

/** The plaintext of an encrypted body. Null if the provider does not encrypt, or no key opens it. */
export async function openBody(setup: SigningSetup, request: WireRequest): Promise<Buffer | null> {
  return (await openRequest(setup, request)).fields.context.plaintext ?? null
}
