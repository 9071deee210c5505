import type { Page } from '@/lib/contract/fields'
import type { AttemptView } from '@/lib/contract/replay'
import type { Role } from '@/lib/contract/session'
import { loadEnvelope } from '@/lib/deliveries/store/load-delivery'
import type { Runtime } from '@/lib/runtime/runtime'
import { describeAttempt } from './describe-attempt'
import type { AttemptRow } from './to-attempt'

/** Newest first. */
export async function listAttempts(
  runtime: Runtime,
  role: Role,
  deliveryId: string,
  { cursor, limit }: { cursor?: string; limit: number },
): Promise<Page<AttemptView>> {
  await loadEnvelope(runtime, deliveryId)
  const rows = await runtime.db.read.attempt.findMany({
    where: { deliveryId, id: { lt: cursor } },
    orderBy: { id: 'desc' },
    take: limit + 1,
  })
  const data = rows.slice(0, limit).map((row) => describeAttempt(row as AttemptRow, role))
  return { data, nextCursor: rows.length > limit ? (data.at(-1)?.id ?? null) : null }
}
