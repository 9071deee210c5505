import { setImmediate } from 'node:timers/promises'
import type { TrialInput, TrialView } from '@/lib/contract/trial'
import { type Endpoint, type Secret, withSettings } from '@/lib/endpoints/endpoint'
import { senderUrl } from '@/lib/endpoints/endpoint-url'
import { getEndpoint } from '@/lib/endpoints/find-endpoint'
import { settleSettings } from '@/lib/endpoints/settle-settings'
import { type NewSecret, secretsInOptions, usableSecret } from '@/lib/endpoints/store-secret'
import { LARGE_BODY_BYTES, makeRoomFor } from '@/lib/runtime/process/collect-garbage'
import type { Runtime } from '@/lib/runtime/runtime'
import { FAILED_VERDICTS, type Verdict } from '@/lib/signatures/providers/verdict'
import { selectDeliveries } from '../select-deliveries'
import { assess } from '../store/assess'
import { IS_FAILURE } from '../store/failure-sql'
import { loadContents, type StoredDelivery } from '../store/load-delivery'
import { slicesBySize } from '../store/slices-of'
import { SELECT_SUMMARY, type SummaryRow } from '../store/summary'
import type { Fix } from './plan-fix'

const MAX_DELIVERIES = 100
/** Of each sort. The newest delivery is tried whatever its size. */
const MAX_BYTES = 16 * 1024 * 1024

function withSecrets(endpoint: Endpoint, added: NewSecret[], isKept: (secret: Secret) => boolean): Endpoint {
  const unsaved = { id: 'trial', label: null, createdAtMs: Date.now(), expiresAtMs: null, revokedAtMs: null }
  const secrets = [...added.map((secret) => ({ ...unsaved, ...secret })), ...endpoint.secrets.filter(isKept)]
  return { ...endpoint, secrets }
}

/** The endpoint as the trial would leave it. It refuses what saving would refuse. */
function changedBy(endpoint: Endpoint, { secret, settings = {} }: TrialInput): Endpoint {
  const changed = withSettings(endpoint, settleSettings(endpoint.settings, settings))
  const added = secretsInOptions(changed.provider, settings.options)
  if (secret != null) added.push(usableSecret(changed.provider, 'verify', secret, 'secret'))
  return withSecrets(changed, added, ({ kind }) => secret == null || kind !== 'verify')
}

/** Whether the delivery would have passed when it arrived, had the endpoint been like this. */
export async function passes(
  runtime: Runtime,
  endpoint: Endpoint,
  delivery: StoredDelivery,
): Promise<boolean> {
  const { row, content, request } = delivery
  // Judging runs on the intake's thread, so requests get a turn before each delivery.
  await setImmediate()
  makeRoomFor(row.sizeBytes)
  const url = senderUrl(runtime.config, endpoint, content)
  const { verdict } = await assess(endpoint, { ...request, url }, { ...row, ...content })
  return verdict === 'valid' || verdict === 'handshake'
}

function latestLive(runtime: Runtime, endpointId: string, verdict: Verdict[]): Promise<SummaryRow[]> {
  const slice = { order: 'newest', limit: MAX_DELIVERIES } as const
  return selectDeliveries(runtime, { endpointId, origin: ['live'], verdict }, slice)
}

async function latestFailed(
  runtime: Runtime,
  endpointId: string,
  incidentId?: string,
): Promise<SummaryRow[]> {
  if (incidentId === undefined) {
    const rows = await latestLive(runtime, endpointId, [...FAILED_VERDICTS, 'unchecked'])
    // A browser's or crawler's visit is no delivery that a change could fix.
    return rows.filter(({ method, verdict }) => verdict !== 'unsigned' || !['GET', 'HEAD'].includes(method))
  }
  const rows = await runtime.db.query<SummaryRow>(
    `${SELECT_SUMMARY} WHERE d."incidentId" = ? AND ${IS_FAILURE} ORDER BY d."id" DESC LIMIT ?`,
    [incidentId, MAX_DELIVERIES],
  )
  return rows.filter((row) => row.endpointId === endpointId)
}

async function compare(
  runtime: Runtime,
  saved: Endpoint,
  changed: Endpoint,
  incidentId?: string,
): Promise<TrialView> {
  async function count(
    rows: SummaryRow[],
    isCounted: (delivery: StoredDelivery) => Promise<boolean>,
  ): Promise<{ tried: number; counted: number }> {
    const [fitting = []] = slicesBySize(rows, MAX_BYTES)
    const tally = { tried: 0, counted: 0 }
    for (const slice of slicesBySize(fitting, LARGE_BODY_BYTES)) {
      for (const delivery of await loadContents(runtime, saved, slice)) {
        tally.tried += 1
        if (await isCounted(delivery)) tally.counted += 1
      }
    }
    return tally
  }
  const failed = await count(await latestFailed(runtime, saved.id, incidentId), (delivery) =>
    passes(runtime, changed, delivery),
  )
  // One whose secret has since been retired would fail without the change too.
  const valid = await count(
    await latestLive(runtime, saved.id, ['valid']),
    async (delivery) => !(await passes(runtime, changed, delivery)) && passes(runtime, saved, delivery),
  )
  return {
    failed: { tried: failed.tried, fixed: failed.counted },
    valid: { tried: valid.tried, broken: valid.counted },
  }
}

/** What a secret or a change of settings would fix and break. Nothing is saved. */
export async function runTrial(runtime: Runtime, idOrSlug: string, input: TrialInput): Promise<TrialView> {
  const endpoint = await getEndpoint(runtime, idOrSlug)
  return compare(runtime, endpoint, changedBy(endpoint, input), input.incidentId)
}

export function tryFix(runtime: Runtime, endpoint: Endpoint, fix: Fix): Promise<TrialView> {
  const changed =
    'patch' in fix
      ? changedBy(endpoint, { settings: fix.patch })
      : withSecrets(endpoint, [{ kind: 'verify', value: fix.secret }], ({ id }) => id !== fix.replacesKeyId)
  return compare(runtime, endpoint, changed)
}
