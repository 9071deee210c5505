import type { DetectionInput, InferenceInput, InferenceView } from '@/lib/contract/inference'
import { BUDGET, inferScheme, type RequestWithSecret } from '@/lib/signatures/inference/infer-scheme'
import { detectProviders } from '@/lib/signatures/judge/detect-providers'
import type { WireRequest } from '@/lib/wire/request'
import { SharedProgress } from './shared-progress'
import { requestOf } from './verify-request'

type Watched<Input> = Input & { memory: SharedArrayBuffer }

const search = (given: RequestWithSecret, memory: SharedArrayBuffer): InferenceView =>
  inferScheme(given, BUDGET, new SharedProgress(memory).write)

/** A body crosses to a worker as a plain Uint8Array. */
function withBuffer(request: WireRequest): WireRequest {
  const { buffer, byteOffset, length } = request.body
  return { ...request, body: Buffer.from(buffer, byteOffset, length) }
}

export function infer(input: Watched<InferenceInput>): InferenceView {
  const { secret, wasPasted, others, memory } = input
  return search(
    { request: requestOf(input), secret, wasPasted: wasPasted ?? false, others: others?.map(requestOf) },
    memory,
  )
}

export function inferStored({ request, secret, others, memory }: Watched<RequestWithSecret>): InferenceView {
  return search({ request: withBuffer(request), secret, others: others?.map(withBuffer) }, memory)
}

export function detect(input: DetectionInput): string[] {
  return detectProviders(requestOf(input))
}
