import type { AuditView } from '@/lib/contract/access'
import type { Page } from '@/lib/contract/fields'
import type { Runtime } from '@/lib/runtime/runtime'
import { iso } from '@/lib/time'

export async function listAudit(
  { db }: Runtime,
  { cursor, limit }: { cursor?: string; limit: number },
): Promise<Page<AuditView>> {
  const rows = await db.read.auditEntry.findMany({
    where: { id: { lt: cursor } },
    orderBy: { id: 'desc' },
    take: limit + 1,
  })
  const data = rows.slice(0, limit).map(({ atMs, detail, ...entry }) => ({
    ...entry,
    at: iso(atMs),
    detail: detail === null ? null : (JSON.parse(detail) as AuditView['detail']),
  }))
  return { data, nextCursor: rows.length > limit ? (data.at(-1)?.id ?? null) : null }
}
