import type { VerifyInput, VerifyView } from '@/lib/contract/verify'
import type { Case } from '@/lib/signatures/diagnosis/case'
import { investigate, type Investigation } from '@/lib/signatures/diagnosis/diagnose'
import { resolveProvider } from '@/lib/signatures/providers/registry'
import { verifyRequest } from './verify-request'

/** A provider holds functions, so only its id crosses to the worker. */
export type PostedCase = Omit<Case, 'setup'> & {
  setup: Omit<Case['setup'], 'provider'>
  providerId: string
}

export function investigateCase({ providerId, setup, request, ...rest }: PostedCase): Promise<Investigation> {
  const { buffer, byteOffset, length } = request.body
  return investigate({
    ...rest,
    setup: { ...setup, provider: resolveProvider(providerId, setup.options) },
    request: { ...request, body: Buffer.from(buffer, byteOffset, length) },
  })
}

export const verify = (input: VerifyInput): Promise<VerifyView> => verifyRequest(input)
