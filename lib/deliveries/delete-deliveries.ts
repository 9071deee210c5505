import { setTimeout as sleep } from 'node:timers/promises'
import type { DeletionInput, DeletionView } from '@/lib/contract/search'
import { Problem } from '@/lib/problem'
import type { Runtime } from '@/lib/runtime/runtime'
import { walkIds } from './select-ids'
import { removeDeliveries } from './store/remove-deliveries'
import { slicesOf } from './store/slices-of'

const SLICE = 200

export async function deleteDeliveries(
  runtime: Runtime,
  { ids, filter = {} }: DeletionInput,
): Promise<DeletionView> {
  let deleted = 0
  // Newest first, so that what arrives meanwhile stays.
  for await (const found of ids ? [ids] : walkIds(runtime, filter, { order: 'newest', limit: 5 * SLICE })) {
    for (const slice of slicesOf(found, SLICE)) {
      if (runtime.stopping.aborted)
        throw new Problem(
          503,
          'stopping',
          `The server is stopping. ${deleted} deliveries were deleted; repeat this for the rest.`,
        )
      deleted += await removeDeliveries(runtime, slice)
      // Lets waiting deliveries commit between two slices.
      await sleep(1)
    }
  }
  return { deleted }
}
