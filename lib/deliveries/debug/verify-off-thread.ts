import type { VerifyInput, VerifyView } from '@/lib/contract/verify'
import type { Runtime } from '@/lib/runtime/runtime'
import { setupFor } from './setup-for'

export function verifyOffThread({ workers }: Runtime, input: VerifyInput): Promise<VerifyView> {
  // A refusal thrown in the worker would lose its status on the way back.
  setupFor(input)
  return workers.run('diagnosis', input, { task: 'verify' })
}
