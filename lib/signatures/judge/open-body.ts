import type { WireRequest } from '@/lib/wire/request'
import { Fields } from '../scheme/fields'
import { openJwe, type Opened } from '../scheme/jwe'
import { decryptionKeys, optionsOf, type Receiver } from './receiver'

/** The request's values as this receiver reads them, and how decryption went, if the body is encrypted. */
export async function openRequest(
  receiver: Receiver,
  request: WireRequest,
): Promise<{ fields: Fields; opened: Opened | null }> {
  const opened = receiver.provider.scheme?.encryption
    ? await openJwe(
        request.body,
        decryptionKeys(receiver).map(({ value }) => value),
      )
    : null
  return {
    fields: new Fields(request, { plaintext: opened?.plaintext, options: optionsOf(receiver) }),
    opened,
  }
}

/** The plaintext of an encrypted body. Null if the provider does not encrypt, or no key opens it. */
export async function openBody(receiver: Receiver, request: WireRequest): Promise<Buffer | null> {
  return (await openRequest(receiver, request)).opened?.plaintext ?? null
}
