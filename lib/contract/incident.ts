import { z } from 'zod'
import { findingView } from './finding'
import { isoTime, line, paging } from './fields'

export const INCIDENT_KINDS = [
  'verification',
  'forwarding',
  'silence',
  'secret_expiring',
  'refusals',
] as const
export type IncidentKind = (typeof INCIDENT_KINDS)[number]

const STATES = ['open', 'resolved'] as const

/**
 * - `fixed`: nothing is left wrong.
 * - `stopped`: the cause has stopped, but what failed has not been made good.
 * - `handled`: a person marked it.
 * - `replaced`: its deliveries now fail for another cause.
 * - `deleted`: its deliveries or its endpoint are gone.
 */
const RESOLUTIONS = ['fixed', 'stopped', 'handled', 'replaced', 'deleted'] as const
export type Resolution = (typeof RESOLUTIONS)[number]

const label = z.string()

/** The one best thing to do about an open incident. */
const incidentAction = z.discriminatedUnion('type', [
  /** POST /endpoints/{id}/trials with the incident's id, then /secrets, then /verifications. */
  z.object({ type: z.literal('try_secret'), label }),
  /** POST /deliveries/{deliveryId}/fixes with this code, then /endpoints/{id}/verifications. */
  z.object({ type: z.literal('apply_fix'), label, code: z.string() }),
  /** The endpoint is already fixed: POST /endpoints/{id}/verifications. */
  z.object({ type: z.literal('reverify'), label }),
  /** POST /endpoints/{id}/forwarding/retries for pending and exhausted jobs. */
  z.object({ type: z.literal('retry_forwards'), label }),
  /** PATCH /endpoints/{id}/secrets/{secretId} with `expiresAt: null`. */
  z.object({ type: z.literal('keep_secret'), label, secretId: z.string() }),
  z.object({ type: z.enum(['view_delivery', 'view_endpoint', 'view_refusals']), label }),
])
export type IncidentAction = z.infer<typeof incidentAction>

export const incidentView = z.object({
  id: z.string(),
  kind: z.enum(INCIDENT_KINDS),
  state: z.enum(STATES),
  /** `critical` means that events are probably not reaching the app. */
  severity: z.enum(['critical', 'warning']),
  endpointId: z.string(),
  endpointName: z.string(),
  /** What is wrong, without the endpoint's name or a time of day. It holds none of a sender's text. */
  title: z.string(),
  /** What to do about it, in a sentence or two. */
  advice: z.string(),
  /** Null once it is resolved. */
  action: incidentAction.nullable(),
  /** The deliveries, forwards or refusals that it touches. */
  count: z.number(),
  firstAt: isoTime,
  lastAt: isoTime,
  /** A delivery that shows the fault. */
  deliveryId: z.string().nullable(),
  /** For `verification`. */
  finding: findingView.nullable(),
  causeLabel: z.string().nullable(),
  /** For `forwarding`: why the newest forward failed. */
  lastFailure: z.string().nullable(),
  /** For `secret_expiring`. */
  expiresAt: isoTime.nullable(),
  openedAt: isoTime,
  resolvedAt: isoTime.nullable(),
  resolution: z.enum(RESOLUTIONS).nullable(),
  resolvedBy: z.string().nullable(),
  note: z.string().nullable(),
})
export type IncidentView = z.infer<typeof incidentView>

/** GET /incidents lists the open ones worst first, and then the resolved ones newest first. */
export const incidentQuery = paging.extend({
  state: z.enum(STATES).optional(),
  endpointId: z.string().max(100).optional(),
})
export type IncidentQuery = z.output<typeof incidentQuery>

/** POST /incidents/{id}/resolution */
export const resolutionInput = z.strictObject({ note: line(500).or(z.literal('')).nullish() })

/** A row of GET /endpoint-statuses. Only live deliveries count, since a sample does not test the secret. */
export const endpointStatusQuery = incidentQuery.pick({ endpointId: true })
export const endpointStatus = z.object({
  endpointId: z.string(),
  /** `failing` has a critical incident, unless its failures are occasional. `waiting` has had no valid delivery yet. */
  health: z.enum(['failing', 'warning', 'waiting', 'healthy']),
  openIncidents: z.number(),
  last24Hours: z.object({ total: z.number(), valid: z.number(), failed: z.number() }),
  lastDeliveryAt: isoTime.nullable(),
  /** Where the endpoint checks no signature, its last delivery. */
  lastValidAt: isoTime.nullable(),
})
export type EndpointStatus = z.infer<typeof endpointStatus>
