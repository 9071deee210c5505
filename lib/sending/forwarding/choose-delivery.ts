import type { ForwardSettings } from '@/lib/contract/forward'
import { loadDelivery, type StoredDelivery } from '@/lib/deliveries/store/load-delivery'
import type { Runtime } from '@/lib/runtime/runtime'
import type { Job } from './claim-jobs'
import { hasLooped } from './forward-marks'

export function hasGoneStale({ row, setup }: StoredDelivery): boolean {
  const toleranceSeconds = setup.toleranceSeconds ?? setup.provider.scheme?.timestamp?.toleranceSeconds
  return (
    row.signedAtMs !== null &&
    toleranceSeconds != null &&
    Date.now() - row.signedAtMs > toleranceSeconds * 1000
  )
}

function canStandIn(resend: StoredDelivery, original: StoredDelivery): boolean {
  // Where the body is unsigned, a used token makes a duplicate of any content.
  const isSameContent =
    resend.row.contentHash === original.row.contentHash || resend.request.body.equals(original.request.body)
  const isNewer = (resend.row.signedAtMs ?? 0) > (original.row.signedAtMs ?? 0)
  const hasOtherSecret = resend.row.id > original.row.id && resend.row.secretId !== original.row.secretId
  return isSameContent && (isNewer || hasOtherSecret || original.row.verdict !== 'valid')
}

/**
 * Which of an event's deliveries a job sends. Once the first may be refused as it is, the provider's latest
 * resend goes in its place: that has a newer timestamp, and perhaps a newer secret.
 */
export async function chooseDelivery(
  runtime: Runtime,
  original: StoredDelivery,
  { signing }: ForwardSettings,
  job: Job,
): Promise<StoredDelivery> {
  const { id, verdict } = original.row
  const isOutdated = signing === 'original' && (job.attempts > 0 || hasGoneStale(original))
  if (verdict === 'valid' && !isOutdated) return original
  const [latest] = await runtime.db.query<{ id: string }>(
    'SELECT "id" FROM "Delivery" WHERE "duplicateOf" = ? ORDER BY "seq" DESC LIMIT 1',
    [id],
  )
  if (!latest) return original
  const resend = await loadDelivery(runtime, latest.id)
  return canStandIn(resend, original) && !hasLooped(runtime, resend.request.headers) ? resend : original
}
