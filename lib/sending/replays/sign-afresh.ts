import { Problem } from '@/lib/problem'
import { makeRoomFor } from '@/lib/runtime/process/collect-garbage'
import type { SigningSetup } from '@/lib/signatures/judge/judge'
import { signedMessage } from '@/lib/signatures/judge/signed-message'
import { schemesOf } from '@/lib/signatures/providers/provider'
import { CannotSign, signRequest, type SigningOrder } from '@/lib/signatures/sign/sign-request'
import { findHeader, type WireRequest } from '@/lib/wire/request'

export interface Signed {
  request: WireRequest
  /** The values that would let a reader forge this request. */
  signatures: string[]
}

/** With a `Host` of the user's, the app sees the URL under that name, and checks a signature against that. */
function originSeenByApp({ url, headers }: WireRequest): string {
  const { protocol, origin } = new URL(url)
  const host = findHeader(headers, 'host')
  return host && URL.canParse(`${protocol}//${host}`) ? new URL(`${protocol}//${host}`).origin : origin
}

const atOrigin = (request: WireRequest, origin: string): WireRequest => ({
  ...request,
  url: origin + request.url.slice(new URL(request.url).origin.length),
})

/** Signs now. For a provider that encrypts, the body is the plaintext, and `ciphertext` is sent if given. */
export async function signAfresh(
  setup: SigningSetup,
  unsigned: WireRequest,
  {
    secretId,
    ciphertext,
    encryptLike,
  }: { secretId?: string } & Pick<SigningOrder, 'ciphertext' | 'encryptLike'>,
): Promise<Signed> {
  try {
    const options = { atMs: Date.now(), keyId: secretId, ciphertext, encryptLike }
    makeRoomFor(unsigned.body.length)
    const seenByApp = await signRequest(setup, atOrigin(unsigned, originSeenByApp(unsigned)), options)
    const request = atOrigin(seenByApp, new URL(unsigned.url).origin)
    const schemes = schemesOf(setup.provider).filter(({ algorithm }) => algorithm !== 'token')
    if (schemes.length === 0) return { request, signatures: [] }
    const inHeaders = schemes.flatMap(({ signature: { header } }) =>
      header ? (findHeader(request.headers, header) ?? []) : [],
    )
    makeRoomFor(request.body.length)
    const bare = (await signedMessage(setup, seenByApp))?.receivedSignatures ?? []
    return { request, signatures: [...new Set([...bare, ...inHeaders])] }
  } catch (error) {
    throw error instanceof CannotSign ? new Problem(409, 'cannot_sign', error.message) : error
  }
}
