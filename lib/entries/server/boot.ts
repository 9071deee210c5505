import routes from 'hookproof:routes'
import { linkToken } from '@/lib/api/auth/link-token'
import { routesOf } from '@/lib/api/route-table'
import { keepDiagnosisWarm } from '@/lib/deliveries/debug/keep-warm'
import { startIncidents } from '@/lib/deliveries/incidents/start-incidents'
import { startPurging } from '@/lib/deliveries/retention/purge-deleted'
import { startRetention } from '@/lib/deliveries/retention/start-retention'
import { startIndexing } from '@/lib/deliveries/search/start-indexing'
import { startRefusalCounts } from '@/lib/intake/refusals'
import { shareRuntime } from '@/lib/runtime/get-runtime'
import { type Config, readConfig } from '@/lib/runtime/process/config'
import { followPublicUrl, loadPublicUrl } from '@/lib/runtime/public-url'
import type { Runtime } from '@/lib/runtime/runtime'
import { startCheckpoints } from '@/lib/runtime/start-checkpoints'
import { startAlerts } from '@/lib/sending/alerts/start-alerts'
import { startSending } from '@/lib/sending/forwarding/start-sending'
import { exitOnStartError } from '@/lib/start-error'
import { openRuntime } from './open-runtime'
import { sealOldRows } from './seal-old-rows'

/** The runtime of a server, shared with Next's copy of the routes. */
export async function boot(config: Config): Promise<Runtime> {
  const runtime = await openRuntime(config)
  await loadPublicUrl(runtime)
  routesOf(runtime, routes)
  shareRuntime(runtime)
  return runtime
}

export function startBackgroundWork(runtime: Runtime): void {
  startCheckpoints(runtime)
  followPublicUrl(runtime)
  startRefusalCounts(runtime)
  startPurging(runtime)
  startSending(runtime)
  startIncidents(runtime)
  startAlerts(runtime)
  startIndexing(runtime)
  startRetention(runtime)
  keepDiagnosisWarm(runtime)
  sealOldRows(runtime)
}

/** The way in under plain `next start` and `next dev`. */
export async function bootOrExit(): Promise<Runtime> {
  try {
    const runtime = await boot(readConfig(process.env))
    startBackgroundWork(runtime)
    const token = await linkToken(runtime)
    if (token) console.log(`Sign in at /sign-in#token=${token}`)
    return runtime
  } catch (error) {
    return exitOnStartError(error)
  }
}
