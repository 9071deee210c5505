import type { AuditView } from '@/lib/contract/access'
import type { Page } from '@/lib/contract/fields'
import { type Paging, toPage } from '@/lib/runtime/db/paging'
import type { Runtime } from '@/lib/runtime/runtime'
import { iso } from '@/lib/time'

export async function listAudit({ db }: Runtime, { cursor, limit }: Paging): Promise<Page<AuditView>> {
  const rows = await db.read.auditEntry.findMany({
    where: { id: { lt: cursor } },
    orderBy: { id: 'desc' },
    take: limit + 1,
  })
  return toPage(rows, limit, ({ atMs, detail, ...entry }) => ({
    ...entry,
    at: iso(atMs),
    detail: detail === null ? null : (JSON.parse(detail) as AuditView['detail']),
  }))
}
