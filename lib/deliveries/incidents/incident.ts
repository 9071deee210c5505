import type { IncidentKind, Resolution } from '@/lib/contract/incident'
import type { RefusalReason } from '@/lib/contract/refusal'
import { newId } from '@/lib/ids'
import type { Narrowed, RowOf } from '@/lib/runtime/db/database'
import type { Finding } from '@/lib/signatures/diagnosis/finding'
import { MINUTE_MS } from '@/lib/time'

/** A cause has stopped when it has not come up for this long. */
export const QUIET_MS = 30 * MINUTE_MS

/** Every failure that nothing reproduces and that points to the secret. Its finding's code varies with the history. */
export const WRONG_SECRET = 'wrong_secret'
/** Takes the failures whose own incident would pass the hour's limit. */
export const OTHER_CAUSES = 'other_causes'

/** What an incident's wording and action are made from. Each kind has its own few. */
export interface Facts {
  finding?: Finding
  /** The codes of all proven findings, which the next failure is first searched for. */
  provenCodes?: string[]
  /** The request shows that its sender has the secret, or has seen a genuine request. */
  isAuthentic?: boolean
  /** Valid deliveries have arrived since the first failure. */
  hasValidSince?: boolean
  /** Whether the example passes by now, and a digest of the example and settings that this was judged for. */
  recheck?: { digest: string; passes: boolean }
  /** The last delivery that was sent back to the diagnosis for a better finding. */
  rediagnosedId?: string
  /** Verified again, some of its deliveries failed for another cause, and went to that one's incident. */
  hasMoved?: boolean
  /** Failures that were counted here after only a quick search, and that still await the full one. */
  presumedIds?: string[]
  exhausted?: number
  lastFailure?: string | null
  expectEverySeconds?: number
  secret?: { id: string; expiresAtMs: number; isLast: boolean; hasExpired: boolean }
  refusal?: RefusalReason
  /** How many of the endpoint's refusals its earlier incidents have counted. */
  countedBefore?: number
}

export type IncidentRow = RowOf<'Incident'>

export type Incident = Narrowed<
  IncidentRow,
  { kind: IncidentKind; resolution: Resolution | null; facts: Facts }
>

/** What is wrong now, as an incident would record it. */
export type Observation = Pick<Incident, 'key' | 'count' | 'firstAtMs' | 'lastAtMs' | 'deliveryId' | 'facts'>

export const parseIncident = (row: IncidentRow): Incident =>
  ({ ...row, facts: JSON.parse(row.facts) as Facts }) as Incident

export const toRow = <Some extends { facts: Facts }>(
  some: Some,
): Omit<Some, 'facts'> & { facts: string } => ({
  ...some,
  facts: JSON.stringify(some.facts),
})

export function newIncident(endpointId: string, kind: IncidentKind, observation: Observation): Incident {
  const openedAtMs = Date.now()
  return {
    id: newId('inc', openedAtMs),
    endpointId,
    kind,
    ...observation,
    openedAtMs,
    resolvedAtMs: null,
    resolution: null,
    resolvedBy: null,
    note: null,
    announced: 'none',
    revision: 0,
  }
}

const SECRET_SUSPICIONS = [
  'key_wrong',
  'key_lookalike',
  'key_replaced_here',
  'key_changed_there',
  'key_other_sender',
]

/** The key of the verification incident that a finding belongs to. */
export function causeKeyOf({ code, area, proven }: Finding): string {
  if (SECRET_SUSPICIONS.includes(code)) return WRONG_SECRET
  // These are one measurement, and differ only in the likeliest reason for it.
  return area === 'time' && proven && code !== 'time_unit' ? 'time' : code
}
