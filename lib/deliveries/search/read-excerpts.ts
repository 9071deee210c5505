import type { DeliveryFilter } from '@/lib/contract/delivery-filter'
import type { MatchExcerpt } from '@/lib/contract/search'
import { setupOf } from '@/lib/endpoints/endpoint'
import { findEndpoint } from '@/lib/endpoints/find-endpoint'
import { placeholders } from '@/lib/runtime/db/placeholders'
import type { Runtime } from '@/lib/runtime/runtime'
import { decryptionKeys } from '@/lib/signatures/judge/signing-setup'
import type { DeliveryRow } from '../store/rows'
import { slicesBySize } from '../store/slices-of'
import { maskedHead } from '../store/stored-headers'
import type * as excerpts from './excerpts.worker'
import { COVERED_BODY_BYTES } from './limits'
import { piecesOf } from './parse-query'
import type { Source } from './to-tokens'

const SLICE_BYTES = 2 * 1024 * 1024
/** A page of large, compressed or encrypted bodies must not hold up the list for longer. */
const BUDGET_MS = 2000

async function readSources(runtime: Runtime, ids: string[]): Promise<(Source & { privateKeys: string[] })[]> {
  const rows = await runtime.db.query<Source & { endpointId: string }>(
    `SELECT d."id", d."endpointId", d."eventId", d."eventType", d."objectId", c."target", c."headers",
       c."remoteAddress", CASE WHEN d."sizeBytes" > ${COVERED_BODY_BYTES}
         THEN substr(c."body", 1, ${COVERED_BODY_BYTES}) ELSE c."body" END AS "body"
     FROM "Delivery" d CROSS JOIN "DeliveryContent" c
     WHERE c."id" = d."id" AND d."id" IN (${placeholders(ids)}) ORDER BY d."id" DESC`,
    ids,
  )
  const sources = await Promise.all(
    rows.map(async (row) => {
      const endpoint = await findEndpoint(runtime, { id: row.endpointId })
      if (!endpoint) return []
      const keys = endpoint.provider.scheme?.encryption ? decryptionKeys(setupOf(endpoint)) : []
      const { target, headers } = maskedHead(endpoint, { ...row, url: '' })
      return { ...row, target, headers: JSON.stringify(headers), privateKeys: keys.map(({ value }) => value) }
    }),
  )
  return sources.flat()
}

/** What the filter's text matched, by delivery id. The index keeps only words, so the deliveries are read again. */
export async function readExcerpts(
  runtime: Runtime,
  rows: DeliveryRow[],
  filter: DeliveryFilter,
): Promise<Map<string, MatchExcerpt | null>> {
  const found = new Map<string, MatchExcerpt | null>()
  if (!filter.q) return found
  const task = { pieces: piecesOf(filter), untilMs: Date.now() + BUDGET_MS }
  const sizes = rows.map(({ id, sizeBytes }) => ({ id, sizeBytes: Math.min(sizeBytes, COVERED_BODY_BYTES) }))
  for (const slice of slicesBySize(sizes, SLICE_BYTES)) {
    const ids = slice.map(({ id }) => id)
    const sources = await readSources(runtime, ids)
    const entries = await runtime.workers.of<typeof excerpts>('excerpts').find({ ...task, sources })
    for (const [id, excerpt] of entries) found.set(id, excerpt)
    if (Date.now() > task.untilMs) break
  }
  return found
}
