import { setImmediate as nextTurn } from 'node:timers/promises'
import type { ImportNote, ImportView } from '@/lib/contract/transfer'
import { assess } from '@/lib/deliveries/store/assess'
import { insertRecords, type Pending } from '@/lib/deliveries/store/insert-records'
import { MASK } from '@/lib/deliveries/store/stored-headers'
import { toRecord } from '@/lib/deliveries/store/to-record'
import { type Endpoint, setupOf } from '@/lib/endpoints/endpoint'
import { senderUrl } from '@/lib/endpoints/endpoint-url'
import { findEndpoint, getEndpoint } from '@/lib/endpoints/find-endpoint'
import { Problem } from '@/lib/problem'
import type { Runtime } from '@/lib/runtime/runtime'
import { settleCopied } from './read-copied'
import { type ImportFile, readFile, readPiece } from './read-file'
import { BadRecord, type Imported } from './record'
import { spool } from './spool'

const MAX_NOTES = 100
const MAX_BATCH_ROWS = 200
const MAX_BATCH_BYTES = 4 * 1024 * 1024
/** The longest that intake waits for this thread. */
const TURN_MS = 5

async function endpointNamedBy(runtime: Runtime, { endpointId, target }: Imported): Promise<Endpoint> {
  const slug = /^\/in\/([\w-]+)/.exec(target)?.[1]
  const endpoint =
    (endpointId && (await findEndpoint(runtime, { id: endpointId }))) ||
    (slug && (await findEndpoint(runtime, { slug })))
  if (!endpoint) throw new BadRecord('It names no endpoint of this server. Choose one to import into.')
  return endpoint
}

/** Judged at its own time. With the origin `import`, it claims no event. */
async function judge(
  runtime: Runtime,
  endpoint: Endpoint,
  given: Imported,
): Promise<{ record: Pending; warning?: string }> {
  const { maxBodyBytes } = runtime.config
  if (given.body.length > maxBodyBytes)
    throw new BadRecord(`The body is over ${maxBodyBytes.toLocaleString('en')} bytes.`)
  const url = senderUrl(runtime.config, endpoint, given)
  const imported = given.paste ? await settleCopied(setupOf(endpoint, false), given, given.paste, url) : given
  const { method, body, receivedAtMs, remoteAddress, bodyState, warning } = imported
  const headers = imported.headers.filter(([, value]) => value !== MASK)
  const request = { method, url, headers, body }
  const assessment = await assess(endpoint, request, { receivedAtMs, remoteAddress, origin: 'import' })
  if (bodyState) assessment.checks.push({ code: 'body_copied', state: bodyState })
  const record = { ...toRecord(runtime.vault, endpoint, imported, assessment), wantsForward: false }
  return { record, warning }
}

async function importPieces(
  runtime: Runtime,
  { format, pieces }: ImportFile,
  into?: Endpoint,
): Promise<ImportView> {
  const report: ImportView = { format, imported: 0, verdicts: {}, skipped: 0, errors: [], warnings: [] }
  const note = (notes: ImportNote[], place: string, message: string): unknown =>
    notes.length < MAX_NOTES && notes.push({ place, message })
  let batch: { place: string; records: Pending[]; sizeBytes: number } | undefined
  let turnEndMs = 0

  async function commit(): Promise<void> {
    if (!batch) return
    const { place, records } = batch
    try {
      runtime.stopping.throwIfAborted()
      await runtime.db.transact((sql) => insertRecords(sql, records))
    } catch (err) {
      runtime.log.error({ err }, 'import broke off')
      throw new Problem(
        503,
        'not_committed',
        `Nothing from ${place} on could be stored. The ${report.imported} deliveries before it were imported.`,
      )
    }
    for (const { row } of records) report.verdicts[row.verdict] = (report.verdicts[row.verdict] ?? 0) + 1
    report.imported += records.length
    batch = undefined
    runtime.bus.publish('arrivals')
  }

  for await (const piece of pieces) {
    try {
      const imported = readPiece(format, piece)
      const endpoint = into ?? (await endpointNamedBy(runtime, imported))
      const { record, warning } = await judge(runtime, endpoint, imported)
      if (warning) note(report.warnings, piece.place, warning)
      batch ??= { place: piece.place, records: [], sizeBytes: 0 }
      batch.records.push(record)
      batch.sizeBytes += imported.body.length
    } catch (error) {
      if (!(error instanceof BadRecord)) throw error
      report.skipped += 1
      note(report.errors, piece.place, error.message)
    }
    if (batch && (batch.records.length >= MAX_BATCH_ROWS || batch.sizeBytes >= MAX_BATCH_BYTES))
      await commit()
    if (performance.now() > turnEndMs) turnEndMs = await nextTurn().then(() => performance.now() + TURN_MS)
  }
  await commit()
  return report
}

/** Imports the file that is the request's body. A bad record is reported, and the others go on. */
export async function importDeliveries(
  runtime: Runtime,
  request: Request,
  endpointId?: string,
): Promise<ImportView> {
  const into = endpointId ? await getEndpoint(runtime, endpointId) : undefined
  const file = await spool(request)
  try {
    return await importPieces(
      runtime,
      await readFile(file, runtime.config.maxBodyBytes, runtime.workers),
      into,
    )
  } finally {
    await file.close()
  }
}
