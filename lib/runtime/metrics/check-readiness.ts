import { setTimeout as sleep } from 'node:timers/promises'
import { Problem } from '@/lib/problem'
import type { Runtime } from '../runtime'

const LIMIT_MS = 3000

/** Opens a raw write transaction, since that is what a delivery needs. */
export async function checkReadiness({ db, stopping }: Runtime): Promise<void> {
  if (stopping.aborted) throw new Problem(503, 'stopping', 'The server is stopping.')
  const answered = db
    .transact((sql) => sql.all('SELECT 1 FROM "Setting" LIMIT 1'))
    .then(
      () => true,
      () => false,
    )
  if (await Promise.race([answered, sleep(LIMIT_MS, false, { ref: false })])) return
  throw new Problem(503, 'database_unavailable', 'The database does not answer.')
}
