import { attachment } from '@/lib/api/attachment'
import { streamOf } from '@/lib/api/stream-of'
import type { Role } from '@/lib/contract/session'
import { type BulkFormat, type ExportInput, TOTAL_HEADER } from '@/lib/contract/transfer'
import { countDeliveries } from '@/lib/deliveries/count-deliveries'
import { summariesOf } from '@/lib/deliveries/select-deliveries'
import { selectIds, walkIds } from '@/lib/deliveries/select-ids'
import { slicesOf } from '@/lib/deliveries/store/slices-of'
import { type SummaryRow, toSummary } from '@/lib/deliveries/store/summary'
import type { Runtime } from '@/lib/runtime/runtime'
import { yieldingToIntake } from '@/lib/runtime/yielding-to-intake'
import { iso } from '@/lib/time'
import { type Exported, loadExported } from './load-exported'
import { CSV_START, toCsvRow } from './to-csv'
import { HAR_END, harStart, writeHarEntry } from './to-har'
import { inChunks, writeJsonWithBody } from './write-body'

const IDS_AT_ONCE = 2000
/** Few, since they are written out on the intake's thread. */
const ROWS_AT_ONCE = 50

export const MEDIA_TYPES: Record<BulkFormat, string> = {
  ndjson: 'application/x-ndjson',
  har: 'application/json',
  csv: 'text/csv; charset=utf-8',
}

type Rows = AsyncGenerator<SummaryRow[]>

/** Oldest first, up to the newest that matched at the start, so that an export ends however fast deliveries come. */
async function* chosenRows(runtime: Runtime, { ids, filter = {} }: ExportInput): Rows {
  const [last = ''] = ids?.slice(-1) ?? (await selectIds(runtime, filter, { order: 'newest', limit: 1 }))
  for await (const found of ids ? [ids] : walkIds(runtime, filter, { order: 'oldest', limit: IDS_AT_ONCE })) {
    for (const slice of slicesOf(
      found.filter((id) => id <= last),
      ROWS_AT_ONCE,
    )) {
      // Throwing breaks the connection off, so that half an export cannot pass for a whole one.
      runtime.stopping.throwIfAborted()
      yield summariesOf(runtime, slice)
    }
    if (found.some((id) => id >= last)) return
  }
}

function* ndjsonLines(slice: Exported[]): Generator<string> {
  for (const { body, ...rest } of slice) {
    yield* writeJsonWithBody(body, 'base64', (bodyBase64) => ({ ...rest, bodyBase64 }))
    yield '\n'
  }
}

/** Every format has one delivery to a line, which is how a reader can show its progress. */
const WRITERS: Record<BulkFormat, (runtime: Runtime, chosen: Rows, role: Role) => AsyncGenerator<string>> = {
  async *ndjson(runtime, chosen, role) {
    for await (const rows of chosen)
      for await (const slice of loadExported(runtime, role, rows)) yield* inChunks(ndjsonLines(slice))
  },
  async *har(runtime, chosen, role) {
    let separator = '\n'
    function* entries(slice: Exported[]): Generator<string> {
      for (const delivery of slice) {
        yield separator
        yield* writeHarEntry(delivery)
        separator = ',\n'
      }
    }
    yield harStart(runtime.version)
    for await (const rows of chosen)
      for await (const slice of loadExported(runtime, role, rows)) yield* inChunks(entries(slice))
    yield HAR_END
  },
  async *csv(_, chosen) {
    yield CSV_START
    for await (const rows of chosen) yield rows.map((row) => toCsvRow(toSummary(row))).join('')
  },
}

export async function exportDeliveries(
  runtime: Runtime,
  role: Role,
  { format, filter, ...given }: ExportInput,
): Promise<Response> {
  const ids = given.ids && [...new Set(given.ids)].sort()
  const total = ids?.length ?? (await countDeliveries(runtime, filter ?? {}))
  const chunks = WRITERS[format](runtime, chosenRows(runtime, { format, filter, ids }), role)
  const body = streamOf(yieldingToIntake(runtime, chunks))
  const stamp = iso(Date.now()).slice(0, 19).replaceAll(':', '')
  const response = attachment(body, `hookproof-${stamp}Z.${format}`, MEDIA_TYPES[format])
  response.headers.set(TOTAL_HEADER, String(total))
  return response
}
