import type { DetectionInput, InferenceInput, InferenceView } from '@/lib/contract/inference'
import { inferScheme, type RequestWithSecret } from '@/lib/signatures/inference/infer-scheme'
import { detectProviders } from '@/lib/signatures/judge/detect-providers'
import { requestOf } from './verify-request'

export function infer(input: InferenceInput): InferenceView {
  return inferScheme({ request: requestOf(input), secret: input.secret, wasPasted: input.wasPasted ?? false })
}

/** The body crosses to a worker as a plain Uint8Array. */
export function inferStored({ request, secret }: RequestWithSecret): InferenceView {
  const { buffer, byteOffset, length } = request.body
  return inferScheme({ request: { ...request, body: Buffer.from(buffer, byteOffset, length) }, secret })
}

export function detect(input: DetectionInput): string[] {
  return detectProviders(requestOf(input))
}
