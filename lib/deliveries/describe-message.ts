import type { MessageView } from '@/lib/contract/delivery'
import type { SigningSetup } from '@/lib/signatures/judge/judge'
import { signedMessage } from '@/lib/signatures/judge/signed-message'
import type { WireRequest } from '@/lib/wire/request'

const MAX_PART_BYTES = 256 * 1024

/** An expected signature lets its reader forge the request, so only an admin is shown one. */
export async function describeMessage(
  setup: SigningSetup,
  request: WireRequest,
  showsExpected: boolean,
  mask = (text: string): string => text,
): Promise<MessageView> {
  const message = await signedMessage(setup, request)
  return {
    parts: (message?.parts ?? []).map(({ label, bytes }) => ({
      label,
      base64: Buffer.from(mask(bytes.toString('latin1', 0, MAX_PART_BYTES)), 'latin1').toString('base64'),
      sizeBytes: bytes.length,
    })),
    receivedSignatures: message?.receivedSignatures.map(mask) ?? [],
    expectedSignature: showsExpected ? (message?.expectedSignature ?? null) : null,
  }
}
