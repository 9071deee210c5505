import type { VerifyInput, VerifyView } from '@/lib/contract/verify'
import { Problem } from '@/lib/problem'
import type { Runtime } from '@/lib/runtime/runtime'
import type * as diagnosis from './diagnosis.worker'
import { setupFor } from './setup-for'

export async function verifyOffThread({ workers }: Runtime, input: VerifyInput): Promise<VerifyView> {
  // A refusal thrown in the worker would lose its status on the way back.
  setupFor(input)
  const result = await workers.of<typeof diagnosis>('diagnosis').verify(input)
  if ('refusal' in result) throw new Problem(400, 'unreadable_paste', result.refusal)
  return result
}
