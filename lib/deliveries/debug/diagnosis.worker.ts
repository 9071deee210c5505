import type { VerifyInput, VerifyView } from '@/lib/contract/verify'
import { makeRoomFor } from '@/lib/runtime/process/collect-garbage'
import { diagnoseWithFixes } from '@/lib/signatures/diagnosis/diagnose'
import type { DiagnosisWithFixes } from '@/lib/signatures/diagnosis/diagnose-request'
import type { DiagnosisInput } from '@/lib/signatures/diagnosis/diagnosis-input'
import type { Finding } from '@/lib/signatures/diagnosis/finding'
import { resolveProvider } from '@/lib/signatures/providers/registry'
import { PasteError } from '@/lib/wire/paste/paste'
import { verifyRequest } from './verify-request'

/** A provider holds functions, so only its id crosses to the worker. */
export type PostedInput = Omit<DiagnosisInput, 'setup' | 'beforeCopy'> & {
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
    beforeCopy: makeRoomFor,
    setup: { ...setup, provider: resolveProvider(providerId, setup.options) },
    request: { ...request, body: Buffer.from(buffer, byteOffset, length) },
  })
}

/** The first finding. It is null if nothing is wrong, and undefined if the diagnosis threw. */
export async function findFirst(input: PostedInput): Promise<Finding | null | undefined> {
  const diagnosis = await diagnosePosted(input).catch(() => undefined)
  return diagnosis && (diagnosis.findings[0]?.finding ?? null)
}

/** An error would lose its class on the way back, so a paste's refusal is returned. */
export async function verify(input: VerifyInput): Promise<VerifyView | { refusal: string }> {
  try {
    return await verifyRequest(input)
  } catch (error) {
    if (error instanceof PasteError) return { refusal: error.message }
    throw error
  }
}
