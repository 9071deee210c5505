import { newId } from '@/lib/ids'
import type { Runtime } from '@/lib/runtime/runtime'

/** How long after a crash a job waits for another replica. Its holder renews it well before. */
export const LEASE_MS = 30_000
export const RENEW_MS = 10_000

export const leaseIdOf = ({ once }: Runtime): string => once('lease id', () => newId('lease'))

/** Replicas pass over each other's rows instead of waiting. SQLite has one writer anyway. */
export const skipLocked = ({ db }: Runtime): string =>
  db.dialect === 'postgresql' ? 'FOR UPDATE SKIP LOCKED' : ''

/** SQLite has one server, so any lease found at its start is a dead process's, and need not run out first. */
export async function breakLeases({ db, log }: Runtime): Promise<void> {
  if (db.dialect !== 'sqlite') return
  const leaseId = { not: null }
  const data = { leaseId: null, dueAtMs: 0 }
  await db
    .write(async (models) => {
      await models.forwardJob.updateMany({ where: { state: 'pending', leaseId }, data })
      await models.bulkReplay.updateMany({ where: { state: 'running', leaseId }, data })
    })
    .catch((err: unknown) => log.error({ err }, 'old leases are left to run out'))
}
