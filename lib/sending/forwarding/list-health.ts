import type { Page } from '@/lib/contract/fields'
import type { ForwardHealth } from '@/lib/contract/forward'
import type { Role } from '@/lib/contract/session'
import { allEndpoints } from '@/lib/endpoints/find-endpoint'
import { withoutCredentials } from '@/lib/runtime/outbound/url-credentials'
import type { Runtime } from '@/lib/runtime/runtime'
import { maskUrl } from '@/lib/runtime/vault/masked-url'
import { isoOrNull } from '@/lib/time'

type Row = Pick<
  ForwardHealth,
  'endpointId' | 'pending' | 'retrying' | 'exhausted' | 'stopped' | 'expired' | 'failure'
> & {
  lastDeliveredAtMs: number | null
}

const jobs = (state: string): string =>
  `FROM "ForwardJob" WHERE "state" = '${state}' AND "endpointId" = e."id"`

// Delivered jobs are not counted, since they grow without end.
const HEALTH = `
  SELECT e."id" AS "endpointId",
    (SELECT COUNT(*) ${jobs('pending')}) AS "pending",
    (SELECT COUNT(*) ${jobs('pending')} AND "failures" > 0) AS "retrying",
    (SELECT COUNT(*) ${jobs('exhausted')}) AS "exhausted",
    (SELECT COUNT(*) ${jobs('stopped')}) AS "stopped",
    (SELECT COUNT(*) FROM "Removal" WHERE "endpointId" = e."id" AND "wasOwed" = TRUE) AS "expired",
    (SELECT MAX("dueAtMs") ${jobs('delivered')}) AS "lastDeliveredAtMs",
    (SELECT "reason" ${jobs('pending')} AND "failures" > 0 ORDER BY "dueAtMs" LIMIT 1) AS "failure"
  FROM "Endpoint" e ORDER BY e."id"`

export async function listHealth(runtime: Runtime, role: Role): Promise<Page<ForwardHealth>> {
  const [endpoints, rows] = await Promise.all([allEndpoints(runtime), runtime.db.query<Row>(HEALTH)])
  const data = rows.flatMap(({ lastDeliveredAtMs, ...row }) => {
    const settings = endpoints.find(({ id }) => id === row.endpointId)?.settings
    if (!settings || (!settings.forward && row.pending + row.exhausted + row.stopped + row.expired === 0))
      return []
    const { name, forward } = settings
    const url = forward && withoutCredentials(role === 'admin' ? forward.url : maskUrl(forward.url))
    return {
      ...row,
      name,
      url,
      isPaused: forward?.paused ?? false,
      lastDeliveredAt: isoOrNull(lastDeliveredAtMs),
    }
  })
  return { data, nextCursor: null }
}
