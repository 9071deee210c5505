import { z } from 'zod'
import { VERDICTS } from '@/lib/signatures/providers/verdict'
import { flag, paging } from './fields'
import { FORWARD_STATES } from './forward'

export const ORIGINS = ['live', 'sample', 'import'] as const
export type Origin = (typeof ORIGINS)[number]

/** One value, or several joined by commas. */
const anyOf = <const Value extends string>(
  values: readonly [Value, ...Value[]],
): z.ZodType<Value[], string | Value[]> =>
  z.preprocess(
    (given: string | Value[]) =>
      typeof given === 'string' ? given.split(',').map((part) => part.trim().toLowerCase()) : given,
    z.array(z.enum(values)).min(1),
  )

// An unescaped "+" in a query arrives as a space.
const instant = z.preprocess(
  (given: string) => (typeof given === 'string' ? given.trim().replace(/ (\d\d:\d\d)$/, '+$1') : given),
  z.union([z.iso.datetime({ offset: true }), z.iso.date()], 'Write a time like 2026-04-17T15:04:03Z'),
)

/** The same filter drives the list, exports, bulk replays and deletion. */
export const deliveryFilter = z.object({
  endpointId: z.string().max(100).optional(),
  verdict: anyOf(VERDICTS).optional(),
  /** The code of the reason for the verdict. */
  reason: z.string().max(100).optional(),
  eventType: z.string().max(1000).optional(),
  origin: anyOf(ORIGINS).optional(),
  duplicate: flag.optional(),
  /** Whether the provider's own test button sent it. */
  test: flag.optional(),
  forwarding: anyOf(FORWARD_STATES).optional(),
  /** Text to find. It is never query syntax. */
  q: z.string().trim().max(500).optional(),
  /** With `prefix`, the word that `q` ends in may go on. */
  match: z.enum(['words', 'prefix']).optional(),
  /** Inclusive. */
  from: instant.optional(),
  /** Exclusive. */
  to: instant.optional(),
})
export type DeliveryFilter = z.output<typeof deliveryFilter>

/** For a filter in a JSON body. A misspelt or blank field is refused, since ignoring it would widen the choice. */
export const strictFilter = z.strictObject(deliveryFilter.shape).superRefine((filter, context) => {
  if (filter.match && filter.q === undefined)
    context.addIssue({ code: 'custom', path: ['match'], message: 'Give q too, or leave this out' })
  for (const [name, value] of Object.entries(filter)) {
    if (value === '')
      context.addIssue({ code: 'custom', path: [name], message: 'Give a value, or leave it out' })
    if (typeof value === 'string' && value.includes('\0'))
      context.addIssue({ code: 'custom', path: [name], message: 'Remove the NUL character' })
  }
})

export const deliveryIds = z
  .array(z.string().regex(/^\w{1,100}$/, 'This is not a delivery id'))
  .min(1)
  .max(10_000)

export const deliveryQuery = deliveryFilter.extend({
  ...paging.shape,
  /** Adds `appAnswer` or `excerpt` to each row. Each costs a further read. */
  expand: anyOf(['answer', 'excerpt']).optional(),
})
export type DeliveryQuery = z.output<typeof deliveryQuery>
