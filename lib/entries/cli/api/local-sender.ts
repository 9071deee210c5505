import type { AnswerInput, HandoverView } from '@/lib/contract/listening'
import type { AttemptView, Signing } from '@/lib/contract/replay'
import { createOutboundClient, type Outcome } from '@/lib/runtime/outbound/client'
import { withoutCredentials } from '@/lib/runtime/outbound/url-credentials'
import type { WireRequest } from '@/lib/wire/request'
import type { Api } from './api'

/** Time for the largest body over a slow line. */
const MAX_FETCH_MS = 600_000
const SLOW_BYTES_PER_MS = 50
/** How long an empty connection must stay open. A server gives a client longer than this to begin. */
const MIN_PROBE_MS = 500
const MAX_PROBE_MS = 4000

/** What a proxy answers for an app that it cannot reach, and an app that is not ready. */
export const isGatewayError = ({ answer }: Outcome): boolean => [502, 503, 504].includes(answer?.status ?? 0)

interface Target {
  url: string
  appendPath?: boolean
  timeoutSeconds: number
  signal?: AbortSignal
}

/** Fetches a stored delivery, sends it to an app that only this machine reaches, and reports the answer. */
export interface LocalSender {
  fetch(deliveryId: string, signing: Signing, sizeBytes?: number): Promise<HandoverView>
  /** A status that has arrived counts as the answer, even if the rest never comes. */
  send(handover: HandoverView): Promise<Outcome>
  /** Finds out after a hang-up or a gateway error, without sending the delivery again. */
  isAppUp(last: Outcome): Promise<boolean>
  report(deliveryId: string, handover: Pick<HandoverView, 'receipt'>, outcome: Outcome): Promise<AttemptView>
}

function toAnswer(receipt: string, { answer, failure, durationMs }: Outcome): AnswerInput {
  if (!answer) return { receipt, durationMs, errorCode: failure.code, error: failure.message }
  const { body, ...head } = answer
  return { receipt, durationMs, ...head, bodyBase64: body.toString('base64') }
}

export function createLocalSender(
  api: Api,
  { url, appendPath, timeoutSeconds, signal }: Target,
): LocalSender {
  const client = createOutboundClient({ allowsPrivateTargets: true, timeoutMs: timeoutSeconds * 1000 })
  const { protocol, host, username, password } = new URL(url)
  /** An app that closes an idle connection just as it is used again would seem to have hung up on the request. */
  const sendOnNewConnection = (request: WireRequest): Promise<Outcome> =>
    client.send(request, signal).finally(() => client.close())
  return {
    fetch: (id, signing, sizeBytes = Infinity) =>
      api.call(`/deliveries/${id}/handovers`, {
        body: { url: withoutCredentials(url), signing, appendPath },
        timeoutMs: Math.min(30_000 + Math.round(sizeBytes / SLOW_BYTES_PER_MS), MAX_FETCH_MS),
        signal,
      }),
    async send({ method, url: given, headers, bodyBase64 }) {
      // The server adds a path and a query at most. It never learns the app's password, or chooses the host.
      const { pathname, search } = new URL(given)
      const target = Object.assign(new URL(`${protocol}//${host}`), { username, password, pathname, search })
      const outcome = await sendOnNewConnection({
        method,
        url: target.href,
        headers,
        body: Buffer.from(bodyBase64, 'base64'),
      })
      if (!outcome.failure || !outcome.unfinished) return outcome
      return { answer: outcome.unfinished, failure: null, durationMs: outcome.durationMs }
    },
    async isAppUp(last) {
      // A distant tunnel needs as long for the next hang-up as for the last.
      if (!isGatewayError(last))
        return client.staysConnected(url, Math.min(MIN_PROBE_MS + 2 * last.durationMs, MAX_PROBE_MS))
      const probe = await sendOnNewConnection({ method: 'HEAD', url, headers: [], body: Buffer.alloc(0) })
      return probe.answer !== null && !isGatewayError(probe)
    },
    report: (id, { receipt }, outcome) =>
      api.call(`/deliveries/${id}/answers`, { body: toAnswer(receipt, outcome), signal }),
  }
}
