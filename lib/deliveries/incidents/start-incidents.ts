import type { Topic } from '@/lib/runtime/process/bus'
import { repeat, rest } from '@/lib/runtime/repeat'
import type { Runtime } from '@/lib/runtime/runtime'
import { HOUR_MS } from '@/lib/time'
import { diagnoseFailures, endpointsWithFailures } from './diagnose-failures'
import { createPacer, type IntakeLoad, measure, restWhileBusy, TICK_MS, watchIntake } from './pacing'
import { pruneIncidents } from './prune-incidents'
import { reviewIncidents } from './review-incidents'
import { findPresuming, searchPresumed } from './search-presumed'

const MAX_REVIEW_REST_MS = 5000

/** The endpoints take turns, a slice each, so that a flood at one does not hold up the others. */
function startDiagnosing(runtime: Runtime, intake: IntakeLoad): void {
  const pacer = createPacer(runtime, intake)
  const wakeOn: Topic[] = ['arrivals', 'deliveries', 'incidents']
  repeat(runtime, { name: 'diagnosing', everyMs: 5000, wakeOn }, async () => {
    // Failures gather meanwhile, and the first of a flood does not pass for idle time.
    await rest(runtime, TICK_MS)
    const endpoints = await endpointsWithFailures(runtime)
    for (const endpoint of endpoints) {
      if (runtime.stopping.aborted) return
      await pacer.run(() =>
        diagnoseFailures(runtime, endpoint, intake).catch((err: unknown) =>
          runtime.log.error({ err, endpointId: endpoint.id }, 'failures not diagnosed'),
        ),
      )
    }
    if (endpoints.length > 0 || !pacer.hasSpareTime()) return
    const incident = await findPresuming(runtime)
    if (incident) await pacer.run(() => searchPresumed(runtime, incident))
    return incident !== undefined
  })
}

function startReviewing(runtime: Runtime, intake: IntakeLoad): void {
  const wakeOn: Topic[] = ['arrivals', 'deliveries', 'endpoints', 'incidents', 'jobs']
  repeat(runtime, { name: 'reviewing incidents', everyMs: 3000, wakeOn }, async () => {
    await rest(runtime, TICK_MS)
    const workMs = await measure(() => reviewIncidents(runtime))
    // Every arrival wakes it, so without a rest it would run all the time.
    await Promise.all([
      rest(runtime, Math.min(TICK_MS + 9 * workMs, MAX_REVIEW_REST_MS)),
      restWhileBusy(runtime, intake, workMs),
    ])
  })
}

export function startIncidents(runtime: Runtime): void {
  const intake = watchIntake(runtime)
  if (runtime.config.diagnosisShare > 0) startDiagnosing(runtime, intake)
  startReviewing(runtime, intake)
  repeat(runtime, { name: 'pruning incidents', everyMs: HOUR_MS }, () => pruneIncidents(runtime))
}
