import type { RefusalReason } from '@/lib/contract/refusal'
import type { Endpoint, Secret } from '@/lib/endpoints/endpoint'
import type { RowOf } from '@/lib/runtime/db/database'
import type { Runtime } from '@/lib/runtime/runtime'
import { DAY_MS } from '@/lib/time'
import { findLastValidMs } from './endpoint-status'
import type { Incident, Observation } from './incident'

/** How long before its end a secret is reported: one that is in use, and one that no other outlives. */
const IN_USE_NOTICE_MS = DAY_MS
const LAST_NOTICE_MS = 30 * DAY_MS

/** When each of the endpoint's secrets last verified a live delivery. It changes without a signal. */
async function readMatches({ db }: Runtime, endpointId: string): Promise<Map<string, number>> {
  const rows = await db.read.secret.findMany({
    where: { endpointId },
    select: { id: true, lastMatchedAtMs: true },
  })
  return new Map(rows.map(({ id, lastMatchedAtMs }) => [id, lastMatchedAtMs ?? 0]))
}

/** Each stretch of silence has its own key, so a delivery ends the incident even if the next is overdue too. */
export async function observeSilence(runtime: Runtime, endpoint: Endpoint): Promise<Observation | null> {
  const { expectEverySeconds } = endpoint.settings
  if (expectEverySeconds === null) return null
  // The secrets remember a delivery that has been deleted.
  const sinceMs =
    (await findLastValidMs(runtime, endpoint)) ??
    Math.max(endpoint.createdAtMs, ...(await readMatches(runtime, endpoint.id)).values())
  const dueAtMs = sinceMs + expectEverySeconds * 1000
  if (dueAtMs > Date.now()) return null
  const facts = { expectEverySeconds }
  return { key: String(sinceMs), count: 0, firstAtMs: sinceMs, lastAtMs: dueAtMs, deliveryId: null, facts }
}

const endOf = ({ expiresAtMs }: Secret): number => expiresAtMs ?? Infinity

function reportSecret(secret: Secret, isLast: boolean, open: Incident | undefined): Observation {
  const { id } = secret
  const expiresAtMs = endOf(secret)
  const key = `${id} ${expiresAtMs}`
  const atMs = open?.key === key ? open.firstAtMs : Date.now()
  const facts = { secret: { id, expiresAtMs, isLast, hasExpired: expiresAtMs <= Date.now() } }
  return { key, count: 0, firstAtMs: atMs, lastAtMs: atMs, deliveryId: null, facts }
}

export async function observeSecrets(
  runtime: Runtime,
  endpoint: Endpoint,
  open: Incident | undefined,
): Promise<Observation | null> {
  const nowMs = Date.now()
  const secrets = endpoint.secrets.filter(
    ({ kind, revokedAtMs }) => kind === 'verify' && revokedAtMs === null,
  )
  const [newest] = secrets
  if (!newest || !endpoint.provider.scheme) return null
  const last = secrets.reduce((longest, secret) => (endOf(secret) > endOf(longest) ? secret : longest))
  if (endOf(last) < nowMs + LAST_NOTICE_MS) return reportSecret(last, true, open)

  const ending = secrets.filter((secret) => endOf(secret) > nowMs && endOf(secret) < nowMs + IN_USE_NOTICE_MS)
  if (ending.length === 0) return null
  const matches = await readMatches(runtime, endpoint.id)
  const matchOf = ({ id }: Secret): number => matches.get(id) ?? 0
  // In use: it has matched since the last rotation, and later than the secret that is to stay.
  const inUse = ending.find((secret) => matchOf(secret) > Math.max(newest.createdAtMs, matchOf(last)))
  return inUse ? reportSecret(inUse, false, open) : null
}

/** The stored counts only rise, so an incident has those that the endpoint's earlier ones have not counted. */
export function observeRefusals(
  refusals: RowOf<'Refusal'>[],
  open: Incident | undefined,
  lastResolved: Incident | undefined,
): Observation | null {
  const countedBefore = (lastResolved?.facts.countedBefore ?? 0) + (lastResolved?.count ?? 0)
  const [latest] = refusals.toSorted((one, other) => other.lastAtMs - one.lastAtMs)
  const count = refusals.reduce((sum, refusal) => sum + refusal.count, 0) - countedBefore
  if (!latest || count <= 0) return null
  const { lastAtMs, reason } = latest
  const facts = { refusal: reason as RefusalReason, countedBefore }
  return { key: '', count, firstAtMs: open?.firstAtMs ?? lastAtMs, lastAtMs, deliveryId: null, facts }
}
