import type { BulkInput, BulkView } from '@/lib/contract/bulk-replay'
import type { Page } from '@/lib/contract/fields'
import type { Role } from '@/lib/contract/session'
import { notFound } from '@/lib/problem'
import type { RowOf } from '@/lib/runtime/db/database'
import { type Paging, toPage } from '@/lib/runtime/db/paging'
import { withoutCredentials } from '@/lib/runtime/outbound/url-credentials'
import type { Runtime } from '@/lib/runtime/runtime'
import { maskUrl, sealUrl } from '@/lib/runtime/vault/masked-url'
import type { Vault } from '@/lib/runtime/vault/vault'
import { iso, isoOrNull } from '@/lib/time'

type BulkRow = RowOf<'BulkReplay'>

export function sealPlan(vault: Vault, id: string, plan: BulkInput): Pick<BulkRow, 'plan' | 'sealedUrl'> {
  const { masked, sealed } = sealUrl(vault, id, plan.url)
  return { plan: JSON.stringify({ ...plan, url: masked }), sealedUrl: sealed }
}

export function planOf(vault: Vault, { id, plan, sealedUrl }: BulkRow): BulkInput {
  const stored = JSON.parse(plan) as BulkInput
  return sealedUrl ? { ...stored, url: vault.open(sealedUrl, id) } : stored
}

export function describeBulk({ vault }: Runtime, role: Role, row: BulkRow): BulkView {
  const { id, createdBy, total, acknowledged, failed, skipped } = row
  const plan = planOf(vault, row)
  const { signing, ratePerSecond } = plan
  const url = withoutCredentials(plan.url)
  return {
    id,
    state: row.state as BulkView['state'],
    url: role === 'admin' ? url : maskUrl(url),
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
export async function listBulkReplays(
  runtime: Runtime,
  role: Role,
  { cursor, limit }: Paging,
): Promise<Page<BulkView>> {
  const rows = await runtime.db.read.bulkReplay.findMany({
    where: { id: { lt: cursor } },
    orderBy: { id: 'desc' },
    take: limit + 1,
  })
  return toPage(rows, limit, (row) => describeBulk(runtime, role, row))
}
