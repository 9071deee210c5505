import type { Actor } from '@/lib/api/auth/actor'
import type { AnswerInput } from '@/lib/contract/listening'
import type { AttemptView } from '@/lib/contract/replay'
import { loadEnvelope } from '@/lib/deliveries/store/load-delivery'
import type { Outcome } from '@/lib/runtime/outbound/client'
import type { Runtime } from '@/lib/runtime/runtime'
import { recordAttempt } from '../replays/record-attempt'
import { openReceipt } from './receipt'

function toOutcome(input: AnswerInput): Outcome {
  const { durationMs } = input
  if ('error' in input)
    return { durationMs, answer: null, failure: { code: input.errorCode, message: input.error } }
  const { status, headers, bodyBase64, isTruncated } = input
  return {
    durationMs,
    failure: null,
    answer: { status, headers, body: Buffer.from(bodyBase64, 'base64'), isTruncated },
  }
}

export async function recordAnswer(
  runtime: Runtime,
  actor: Actor,
  deliveryId: string,
  input: AnswerInput,
): Promise<AttemptView> {
  const { endpoint } = await loadEnvelope(runtime, deliveryId)
  const outgoing = openReceipt(runtime.vault, deliveryId, input.receipt)
  return recordAttempt(runtime, actor, endpoint, {
    deliveryId,
    kind: 'listen',
    outgoing,
    outcome: toOutcome(input),
  })
}
