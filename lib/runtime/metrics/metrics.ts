import { setTimeout as sleep } from 'node:timers/promises'
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client'
import { REFUSAL_REASONS } from '@/lib/contract/refusal'
import { INCIDENT_KINDS } from '@/lib/contract/incident'
import type { Runtime } from '../runtime'
import { measureStorage } from './measure-storage'

/** Well within Prometheus's default of 10 s for a scrape. */
const GAUGE_LIMIT_MS = 3000

export interface Metrics {
  registry: Registry
  deliveries: Counter<'endpoint' | 'verdict'>
  refusals: Counter<'reason'>
  commitSeconds: Histogram
}

function createMetrics(runtime: Runtime): Metrics {
  const registry = new Registry()
  const registers = [registry]
  collectDefaultMetrics({ register: registry })
  // The counters matter most while the database is down, so a gauge that cannot be read is left as it was.
  const gauge = (
    name: string,
    help: string,
    read: (gauge: Gauge) => Promise<void>,
    labelNames: string[] = [],
  ): void => {
    const made: Gauge = new Gauge({
      name,
      help,
      labelNames,
      registers,
      collect: () =>
        Promise.race([read(made).catch(() => undefined), sleep(GAUGE_LIMIT_MS, undefined, { ref: false })]),
    })
  }
  gauge('hookproof_storage_bytes', 'Disk in use by the database.', async (made) =>
    made.set((await measureStorage(runtime)).usedBytes),
  )
  gauge(
    'hookproof_forward_jobs',
    'Forwarding jobs that wait, or have used up their retries.',
    async (made) => {
      for (const state of ['pending', 'exhausted']) {
        const [row] = await runtime.db.query<{ jobs: number }>(
          'SELECT COUNT(*) AS "jobs" FROM "ForwardJob" WHERE "state" = ?',
          [state],
        )
        made.set({ state }, row?.jobs ?? 0)
      }
    },
    ['state'],
  )
  const refusals = new Counter({
    name: 'hookproof_refusals_total',
    help: 'Requests refused and not stored.',
    labelNames: ['reason'],
    registers,
  })
  // Prometheus sees no increase in a series that first appears at 1.
  for (const reason of REFUSAL_REASONS) refusals.inc({ reason }, 0)
  gauge(
    'hookproof_open_incidents',
    'Incidents that are open.',
    async (made) => {
      const rows = await runtime.db.read.incident.groupBy({
        by: ['kind'],
        where: { resolvedAtMs: null },
        _count: true,
      })
      for (const kind of INCIDENT_KINDS)
        made.set({ kind }, rows.find((row) => row.kind === kind)?._count ?? 0)
    },
    ['kind'],
  )
  return {
    registry,
    deliveries: new Counter({
      name: 'hookproof_deliveries_total',
      help: 'Deliveries stored by this process.',
      labelNames: ['endpoint', 'verdict'],
      registers,
    }),
    refusals,
    commitSeconds: new Histogram({
      name: 'hookproof_commit_seconds',
      help: 'Time of each shared commit, the wait for the write queue included.',
      buckets: [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1, 5],
      registers,
    }),
  }
}

export const metricsOf = (runtime: Runtime): Metrics => runtime.once('metrics', () => createMetrics(runtime))
