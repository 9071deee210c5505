import type { ReplayInput } from '@/lib/contract/replay'
import type { Envelope } from '@/lib/deliveries/store/load-delivery'
import { insertJobs, withoutJob } from '@/lib/deliveries/store/queue-jobs'
import { wantsForward } from '@/lib/deliveries/store/wants-forward'
import type { Sql } from '@/lib/runtime/db/database'
import { withoutCredentials } from '@/lib/runtime/outbound/url-credentials'
import type { Runtime } from '@/lib/runtime/runtime'
import { hasAppAccepted } from './judge-answer'
import { targetUrl } from './target-url'
import type { Sending } from './to-attempt'

type Target = Pick<ReplayInput, 'url' | 'appendPath'>

/** Whether a replay has given the app what the forward would have. */
function standsInForForward(
  { endpoint: { provider, settings }, content }: Envelope,
  target: Target,
  { outgoing, outcome }: Pick<Sending, 'outgoing' | 'outcome'>,
): boolean {
  if (!settings.forward || outgoing.isEdited || !hasAppAccepted(provider, outcome)) return false
  const resolved = (each: Target): string => withoutCredentials(targetUrl(provider, content.target, each))
  return resolved(target) === resolved(settings.forward)
}

async function markDelivered(sql: Sql, { row, endpoint }: Envelope): Promise<void> {
  const originalId = row.duplicateOf ?? row.id
  await sql.lock('deliveries')
  // Without a job on record, the provider's next resend would make one.
  if (row.verdict === 'valid' && wantsForward(endpoint, row))
    await insertJobs(sql, await withoutJob(sql, [originalId]), 'delivered')
  // Ending the lease keeps a forward that is failing right now from putting the job back.
  await sql.run(
    `UPDATE "ForwardJob" SET "state" = 'delivered', "dueAtMs" = ?, "leaseId" = NULL
     WHERE "deliveryId" IN (?, ?) AND "state" <> 'delivered'`,
    [Date.now(), row.id, originalId],
  )
}

/** An accepted, unedited replay to the forward's URL settles the event's job, so that the app is not sent it again. */
export async function settleJob(
  { db, bus }: Runtime,
  stored: Envelope,
  target: Target,
  sent: Pick<Sending, 'outgoing' | 'outcome'>,
): Promise<void> {
  if (!standsInForForward(stored, target, sent)) return
  await db.transact((sql) => markDelivered(sql, stored))
  bus.publish('deliveries')
}
