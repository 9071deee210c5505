import type { Page } from '@/lib/contract/fields'
import type { AttemptView } from '@/lib/contract/replay'
import type { Role } from '@/lib/contract/session'
import { loadEnvelope } from '@/lib/deliveries/store/load-delivery'
import { type Paging, toPage } from '@/lib/runtime/db/paging'
import type { Runtime } from '@/lib/runtime/runtime'
import { cleanAttempt, openAttempt } from './attempt-credentials'
import { describeAttempt } from './describe-attempt'
import type { AttemptDetail, AttemptRow } from './to-attempt'

/** Newest first. */
export async function listAttempts(
  runtime: Runtime,
  role: Role,
  deliveryId: string,
  { cursor, limit }: Paging,
): Promise<Page<AttemptView>> {
  const { endpoint } = await loadEnvelope(runtime, deliveryId)
  const rows = await runtime.db.read.attempt.findMany({
    where: { deliveryId, id: { lt: cursor } },
    orderBy: { id: 'desc' },
    take: limit + 1,
  })
  return toPage(rows, limit, (row) => {
    const attempt = cleanAttempt(endpoint, role === 'admin' ? openAttempt(runtime.vault, row) : row)
    // It is added after the attempt is sealed, so an admin's copy lacks it.
    const { appCheck } = JSON.parse(row.detail) as AttemptDetail
    return { ...describeAttempt(attempt as AttemptRow, role), appCheck }
  })
}
