import type { BulkInput, BulkView } from '@/lib/contract/bulk-replay'
import type { Page } from '@/lib/contract/fields'
import { notFound } from '@/lib/problem'
import type { RowOf } from '@/lib/runtime/db/database'
import { type Paging, toPage } from '@/lib/runtime/db/paging'
import { withoutCredentials } from '@/lib/runtime/outbound/url-credentials'
import type { Runtime } from '@/lib/runtime/runtime'
import { iso, isoOrNull } from '@/lib/time'

type BulkRow = RowOf<'BulkReplay'>

export const planOf = ({ plan }: BulkRow): BulkInput => JSON.parse(plan) as BulkInput

export function describeBulk(row: BulkRow): BulkView {
  const { id, createdBy, total, acknowledged, failed, skipped } = row
  const { url, signing, ratePerSecond } = planOf(row)
  return {
    id,
    state: row.state as BulkView['state'],
    url: withoutCredentials(url),
    signing,
    ratePerSecond,
    createdBy,
    createdAt: iso(row.createdAtMs),
    endedAt: isoOrNull(row.endedAtMs),
    total,
    acknowledged,
    failed,
    skipped,
    lastFailure: JSON.parse(row.lastFailure ?? 'null') as BulkView['lastFailure'],
  }
}

export async function getBulkReplay({ db }: Runtime, id: string): Promise<BulkRow> {
  const row = await db.read.bulkReplay.findUnique({ where: { id } })
  if (!row) throw notFound('bulk replay')
  return row
}

/** Newest first. */
export async function listBulkReplays({ db }: Runtime, { cursor, limit }: Paging): Promise<Page<BulkView>> {
  const rows = await db.read.bulkReplay.findMany({
    where: { id: { lt: cursor } },
    orderBy: { id: 'desc' },
    take: limit + 1,
  })
  return toPage(rows, limit, describeBulk)
}
