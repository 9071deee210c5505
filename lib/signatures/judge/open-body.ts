import type { WireRequest } from '@/lib/wire/request'
import { decryptBody } from '../scheme/encrypted-body'
import { Fields } from '../scheme/fields'
import { SMALL_JSON_BYTES } from '../scheme/json-document'
import type { Opened } from '../scheme/jwe'
import { decryptionKeys, optionsOf, type SigningSetup } from './signing-setup'

/** The request's values as this set-up reads them, and how decryption went, if the body is encrypted. */
export async function openRequest(
  setup: SigningSetup,
  request: WireRequest,
): Promise<{ fields: Fields; opened: Opened | null }> {
  const opened = setup.provider.scheme?.encryption
    ? await decryptBody(
        request.body,
        decryptionKeys(setup).map(({ value }) => value),
      )
    : null
  const fields = new Fields(request, { plaintext: opened?.plaintext, options: optionsOf(setup) })
  if (setup.provider.scheme && (opened?.plaintext ?? request.body).length > SMALL_JSON_BYTES)
    await fields.document.prepare()
  return { fields, opened }
}

/** The plaintext of an encrypted body. Null if the provider does not encrypt, or no key opens it. */
export async function openBody(setup: SigningSetup, request: WireRequest): Promise<Buffer | null> {
  return (await openRequest(setup, request)).opened?.plaintext ?? null
}
