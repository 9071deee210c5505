import { Problem } from '@/lib/problem'
import type { SigningSetup } from '@/lib/signatures/judge/judge'
import { signedMessage } from '@/lib/signatures/judge/signed-message'
import { schemesOf } from '@/lib/signatures/providers/provider'
import { CannotSign, signRequest } from '@/lib/signatures/sign/sign-request'
import { findHeader, type WireRequest } from '@/lib/wire/request'

export interface Signed {
  request: WireRequest
  /** The values that would let a reader forge this request. */
  signatures: string[]
}

/** Signs now. For a provider that encrypts, the body is the plaintext, and `ciphertext` is sent if given. */
export async function signAfresh(
  setup: SigningSetup,
  unsigned: WireRequest,
  { secretId, ciphertext }: { secretId?: string; ciphertext?: Buffer },
): Promise<Signed> {
  try {
    const request = await signRequest(setup, unsigned, { atMs: Date.now(), keyId: secretId, ciphertext })
    const schemes = schemesOf(setup.provider).filter(({ algorithm }) => algorithm !== 'token')
    if (schemes.length === 0) return { request, signatures: [] }
    const inHeaders = schemes.flatMap(({ signature: { header } }) =>
      header ? (findHeader(request.headers, header) ?? []) : [],
    )
    const bare = (await signedMessage(setup, request))?.receivedSignatures ?? []
    return { request, signatures: [...new Set([...bare, ...inHeaders])] }
  } catch (error) {
    throw error instanceof CannotSign ? new Problem(409, 'cannot_sign', error.message) : error
  }
}
