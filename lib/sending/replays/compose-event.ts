import type { Actor } from '@/lib/api/auth/actor'
import type { AttemptView, CompositionInput, DraftView } from '@/lib/contract/replay'
import { type Endpoint, setupOf } from '@/lib/endpoints/endpoint'
import { invalid } from '@/lib/problem'
import { clientOf } from '@/lib/runtime/client-of'
import { moveCredentials } from '@/lib/runtime/outbound/url-credentials'
import type { Runtime } from '@/lib/runtime/runtime'
import { buildSample } from '@/lib/signatures/providers/sample'
import { echoHeaders } from '@/lib/signatures/sign/echo-headers'
import { describeAttempt } from './describe-attempt'
import { editHeaders, sendableEdits } from './edit-headers'
import { rememberTarget, withRealTarget } from './remember-target'
import { signAfresh } from './sign-afresh'
import { withQuery } from './target-url'
import { toAttempt } from './to-attempt'

export function draftEvent({ provider }: Endpoint, given?: string): DraftView {
  const { events } = provider.sample
  if (given !== undefined && !events.includes(given))
    throw invalid({ path: 'event', message: `The samples are ${events.join(', ')}` })
  const event = given ?? events[0] ?? ''
  const { url, headers, body } = buildSample(provider, { url: '', event, atMs: Date.now() })
  return { event, events, query: url.slice(1), headers, body: body.toString() }
}

/** Sends a new event, made from one of the provider's samples. There is no delivery, so the attempt is not kept. */
export async function composeEvent(
  runtime: Runtime,
  actor: Actor,
  endpoint: Endpoint,
  given: CompositionInput,
): Promise<AttemptView> {
  const input = await withRealTarget(runtime, endpoint.id, given)
  const draft = draftEvent(endpoint, input.event)
  const body =
    input.bodyBase64 === undefined ? Buffer.from(draft.body) : Buffer.from(input.bodyBase64, 'base64')
  const request = moveCredentials({
    method: 'POST',
    url: withQuery(input.url, input.query ?? draft.query),
    headers: editHeaders(
      echoHeaders(endpoint.provider, draft.headers, body),
      sendableEdits(input.headers ?? []),
    ),
    body,
  })
  const isSigned = endpoint.provider.scheme !== null
  const signed = isSigned ? await signAfresh(setupOf(endpoint), request, input) : { request, signatures: [] }
  await rememberTarget(runtime, endpoint.id, input.url)
  const outcome = await clientOf(runtime).send(signed.request)
  const outgoing = { ...signed, signing: isSigned ? 'fresh' : 'original', isEdited: false } as const
  const attempt = toAttempt(endpoint, {
    deliveryId: '',
    kind: 'compose',
    sentBy: actor.name,
    outgoing,
    outcome,
  })
  return describeAttempt(attempt, actor.role)
}
