import { z } from 'zod'
import { isoTime, line, paging } from './fields'
import { destination } from './replay'

/** What is forwarded only by choice. */
export const FORWARD_EXTRAS = ['unchecked', 'failed', 'test', 'sample'] as const
export type ForwardExtra = (typeof FORWARD_EXTRAS)[number]

export const DEFAULT_CONCURRENCY = 8

export const forwardSettings = destination.extend({
  /** The waits between attempts. Left out, the provider's own and then longer ones, for 24 to 48 hours. */
  retrySeconds: z.array(z.number().min(0).max(604_800)).max(200).optional(),
  /** `*` stands for any text. Left out or empty, every type. */
  eventTypes: z.array(line(256)).max(200).optional(),
  include: z.array(z.enum(FORWARD_EXTRAS)).max(FORWARD_EXTRAS.length).optional(),
  /** Requests in flight at once, per replica. */
  concurrency: z.number().int().min(1).max(32).optional(),
  /** Jobs are still made, and wait. */
  paused: z.boolean().optional(),
})
export type ForwardSettings = z.infer<typeof forwardSettings>

/**
 * A job is `stopped` if it is a loop, if forwarding was switched off while it waited, or if its delivery was verified
 * again without forwarding. It is `handled` once someone has said that it needs no more attention.
 */
export const FORWARD_STATES = ['pending', 'delivered', 'exhausted', 'stopped', 'handled'] as const
export type ForwardState = (typeof FORWARD_STATES)[number]

/** GET /deliveries/{id}/forwarding. The attempts are at GET /deliveries/{id}/attempts. */
export const forwardingView = z.object({
  /** Null if the delivery has no job. */
  state: z.enum(FORWARD_STATES).nullable(),
  /** Why it has no job, was stopped, or last failed. */
  reason: z.string().nullable(),
  attempts: z.number(),
  attemptsLeft: z.number(),
  /** Null unless it is waiting, and forwarding is not paused. */
  nextAttemptAt: isoTime.nullable(),
  isSending: z.boolean(),
  isPaused: z.boolean(),
  canRetry: z.boolean(),
})
export type ForwardingView = z.infer<typeof forwardingView>

/** A row of GET /forwarding: an endpoint that forwards, or has jobs left from when it did. */
export const forwardHealth = z.object({
  endpointId: z.string(),
  name: z.string(),
  /** Without user and password. Null when forwarding is off. */
  url: z.string().nullable(),
  isPaused: z.boolean(),
  pending: z.number(),
  /** Pending jobs that have failed at least once. */
  retrying: z.number(),
  exhausted: z.number(),
  stopped: z.number(),
  /** Events that an age limit deleted after their forward gave up or was stopped. */
  expired: z.number(),
  lastDeliveredAt: isoTime.nullable(),
  /** The latest failure of the job that is retried next. */
  failure: z.string().nullable(),
})
export type ForwardHealth = z.infer<typeof forwardHealth>

/** GET /forwarding/jobs lists the exhausted and stopped jobs, newest delivery first. */
export const endedJobQuery = paging.extend({ endpointId: z.string().max(100).optional() })
export const endedJob = z.object({
  deliveryId: z.string(),
  endpointId: z.string(),
  eventType: z.string().nullable(),
  eventId: z.string().nullable(),
  state: z.enum(['exhausted', 'stopped']),
  attempts: z.number(),
  reason: z.string(),
  endedAt: isoTime,
})
export type EndedJob = z.infer<typeof endedJob>

/** POST /endpoints/{id}/forwarding/retries makes the endpoint's jobs in these states due now. */
export const retryInput = z.strictObject({
  states: z
    .array(z.enum(['pending', 'exhausted', 'stopped']))
    .min(1)
    .default(['exhausted']),
})
export type RetryInput = z.output<typeof retryInput>

/** POST /endpoints/{id}/forwarding/resolution marks the jobs in these states as handled. `expired` resets that count. */
export const resolutionInput = z.strictObject({
  states: z
    .array(z.enum(['exhausted', 'stopped', 'expired']))
    .min(1)
    .default(['exhausted']),
})
export type ResolutionInput = z.output<typeof resolutionInput>

export const retryView = z.object({ count: z.number() })
