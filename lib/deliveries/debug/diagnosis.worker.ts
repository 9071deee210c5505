import type { VerifyInput, VerifyView } from '@/lib/contract/verify'
import { diagnoseWithFixes } from '@/lib/signatures/diagnosis/diagnose'
import type { DiagnosisWithFixes } from '@/lib/signatures/diagnosis/diagnose-request'
import type { DiagnosisInput } from '@/lib/signatures/diagnosis/diagnosis-input'
import { resolveProvider } from '@/lib/signatures/providers/registry'
import { verifyRequest } from './verify-request'

/** A provider holds functions, so only its id crosses to the worker. */
export type PostedInput = Omit<DiagnosisInput, 'setup'> & {
  setup: Omit<DiagnosisInput['setup'], 'provider'>
  providerId: string
}

export function diagnosePosted({
  providerId,
  setup,
  request,
  ...rest
}: PostedInput): Promise<DiagnosisWithFixes> {
  const { buffer, byteOffset, length } = request.body
  return diagnoseWithFixes({
    ...rest,
    setup: { ...setup, provider: resolveProvider(providerId, setup.options) },
    request: { ...request, body: Buffer.from(buffer, byteOffset, length) },
  })
}

export const verify = (input: VerifyInput): Promise<VerifyView> => verifyRequest(input)
