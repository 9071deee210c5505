import { z } from 'zod'
import { deliveryFilter, deliveryIds, strictFilter } from './delivery-filter'
import { httpUrl } from './fields'

const formatOf = <const Name extends string>(
  names: readonly [Name, ...Name[]],
): z.ZodType<Name, string | undefined> =>
  z
    .string()
    .trim()
    .toLowerCase()
    .pipe(z.enum(names))
    .default(names[0] as never)

const SINGLE_FORMATS = ['curl', 'http', 'har'] as const
export type SingleFormat = (typeof SINGLE_FORMATS)[number]
export const BULK_FORMATS = ['ndjson', 'har', 'csv'] as const
export type BulkFormat = (typeof BULK_FORMATS)[number]

/** GET /deliveries/{id}/export */
export const singleExportQuery = z.object({
  format: formatOf(SINGLE_FORMATS),
  /** Where the curl command sends it, if not to the URL that it came to. */
  url: httpUrl.optional(),
})
export type SingleExportQuery = z.output<typeof singleExportQuery>

/** How many deliveries an export holds, as of its start. */
export const TOTAL_HEADER = 'Hookproof-Total'

/** GET /deliveries/export */
export const exportQuery = deliveryFilter.extend({ format: formatOf(BULK_FORMATS) })

/** POST /deliveries/export, for a selection that is too long for a URL. */
export const exportInput = z
  .strictObject({
    format: formatOf(BULK_FORMATS),
    ids: deliveryIds.optional(),
    filter: strictFilter.optional(),
  })
  .refine(({ ids, filter }) => !(ids && filter), 'Give ids or a filter, not both')
export type ExportInput = z.output<typeof exportInput>

export const MAX_IMPORT_BYTES = 4 * 1024 ** 3

/** POST /deliveries/imports. The body is the file. */
export const importQuery = z.object({
  /** An id or a slug. Left out, each record goes to the endpoint that it names. */
  endpointId: z.string().max(100).optional(),
})

const note = z.object({
  /** `line 12`, `entry 3` or `request 2`, counted from 1. */
  place: z.string(),
  message: z.string(),
})
export type ImportNote = z.infer<typeof note>

export const importView = z.object({
  format: z.enum(['ndjson', 'har', 'requests']),
  imported: z.number(),
  verdicts: z.record(z.string(), z.number()),
  skipped: z.number(),
  /** Why, for the first hundred of them. */
  errors: z.array(note),
  /** The first hundred that were imported, but may differ from what was sent. */
  warnings: z.array(note),
})
export type ImportView = z.infer<typeof importView>
