import type { VerifyInput, VerifyView } from '@/lib/contract/verify'
import type { Runtime } from '@/lib/runtime/runtime'
import type * as diagnosis from './diagnosis.worker'
import { setupFor } from './setup-for'

export function verifyOffThread({ workers }: Runtime, input: VerifyInput): Promise<VerifyView> {
  // A refusal thrown in the worker would lose its status on the way back.
  setupFor(input)
  return workers.of<typeof diagnosis>('diagnosis').verify(input)
}
