import { findOwnTokens } from '@/lib/api/auth/own-tokens'
import type { ReplayInput, Signing } from '@/lib/contract/replay'
import type { StoredDelivery } from '@/lib/deliveries/store/load-delivery'
import { invalid, Problem } from '@/lib/problem'
import { moveCredentials } from '@/lib/runtime/outbound/url-credentials'
import type { Runtime } from '@/lib/runtime/runtime'
import { openBody } from '@/lib/signatures/judge/open-body'
import { isEncrypted } from '@/lib/signatures/scheme/features'
import { echoHeaders } from '@/lib/signatures/sign/echo-headers'
import { endToEndHeaders } from '@/lib/wire/end-to-end-headers'
import type { HeaderPair } from '@/lib/wire/request'
import { confirmationReason } from './confirmation-reason'
import { editHeaders, sendableEdits } from './edit-headers'
import { signsUrl, withoutInboundHop } from './inbound-hop'
import { signAfresh, type Signed } from './sign-afresh'
import { targetUrl } from './target-url'

export interface Outgoing extends Signed {
  signing: Signing
  isEdited: boolean
}

async function plaintextOf({ setup, request }: StoredDelivery): Promise<Buffer> {
  const plaintext = await openBody(setup, request)
  if (plaintext) return plaintext
  throw new Problem(
    409,
    'cannot_sign',
    'No private key of this endpoint opens the body, which signing needs.',
  )
}

/** An app takes these for Hookproof's own word, so a sender's never go along. */
const OWN_HEADER = /^hookproof-(delivery|attempt|verdict|origin|probe)$/i

function headersToPassOn(
  { row, request, setup: { provider } }: StoredDelivery,
  input: ReplayInput,
): HeaderPair[] {
  const arrived = endToEndHeaders(request.headers).filter(([name]) => !OWN_HEADER.test(name))
  // The new signature covers the target's URL, and the proxy's headers would make the app check another.
  const headers =
    input.signing === 'fresh' && signsUrl(provider) ? withoutInboundHop(provider, arrived, false) : arrived
  // Every repeat of an event has the same id. With another body it is another event, which the app must not drop.
  return input.bodyBase64 === undefined
    ? [...headers, ['Hookproof-Delivery', row.duplicateOf ?? row.id]]
    : headers
}

/** Whoever chooses the target could read a token there, and an operator must not learn an admin's. */
async function withoutOwnTokens(runtime: Runtime, stored: StoredDelivery): Promise<StoredDelivery> {
  const { request, content } = stored
  const texts = [
    content.target,
    ...content.target.split(/[?&]/),
    ...request.headers.map(([, value]) => value),
  ]
  const found = await findOwnTokens(runtime, texts)
  if (found.size === 0) return stored
  const [path = '', ...pairs] = content.target.split(/[?&]/).map((part) => (found.has(part) ? '' : part))
  const target = found.has(content.target) ? `${path}?${pairs.filter(Boolean).join('&')}` : content.target
  const headers = request.headers.filter(([, value]) => !found.has(value))
  return { ...stored, request: { ...request, headers }, content: { ...content, target } }
}

/** The request that replays or forwards a stored delivery. Throws `cannot_sign` and `confirmation_required`. */
export async function buildOutgoing(
  runtime: Runtime,
  delivery: StoredDelivery,
  input: ReplayInput,
): Promise<Outgoing> {
  const stored = await withoutOwnTokens(runtime, delivery)
  const { setup, request: original, content } = stored
  const { signing, secretId } = input
  const edits = sendableEdits(input.headers ?? [])
  if (secretId && signing !== 'fresh')
    throw invalid({ path: 'secretId', message: 'A secret is used only with signing "fresh"' })

  const edited = input.bodyBase64 === undefined ? null : Buffer.from(input.bodyBase64, 'base64')
  const { scheme } = setup.provider
  const headers = headersToPassOn(stored, input)
  const request = moveCredentials({
    method: original.method,
    url: targetUrl(setup.provider, content.target, input),
    headers: editHeaders(edited ? echoHeaders(setup.provider, headers, edited) : headers, edits),
    body: edited ?? original.body,
  })
  const marks = { signing, isEdited: edited !== null || edits.length > 0 }
  const encryptLike = original.body

  if (signing === 'original') {
    // An edited plaintext is encrypted, and goes out under the old signature.
    const { body } =
      edited && isEncrypted(scheme) ? (await signAfresh(setup, request, { encryptLike })).request : request
    return { ...marks, request: { ...request, body }, signatures: [] }
  }
  const signed =
    scheme?.encryption && !edited
      ? await signAfresh(
          setup,
          { ...request, body: await plaintextOf(stored) },
          { secretId, ciphertext: original.body },
        )
      : await signAfresh(setup, request, { secretId, encryptLike })
  // Asked last, so that nobody confirms what cannot be signed anyway.
  const reason = input.confirm ? null : confirmationReason(stored, secretId)
  if (reason) throw new Problem(409, 'confirmation_required', `${reason} Confirm to re-sign it all the same.`)
  return { ...marks, ...signed }
}
