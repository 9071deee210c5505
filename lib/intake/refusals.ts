import { describeProblem } from '@/lib/api/problem-response'
import type { ReplyView } from '@/lib/contract/delivery'
import type { Page } from '@/lib/contract/fields'
import type { RefusalReason, RefusalView } from '@/lib/contract/refusal'
import { Problem } from '@/lib/problem'
import type { Narrowed, RowOf } from '@/lib/runtime/db/database'
import { metricsOf } from '@/lib/runtime/metrics/metrics'
import { repeat } from '@/lib/runtime/repeat'
import type { Runtime } from '@/lib/runtime/runtime'
import { maskPath } from '@/lib/runtime/vault/masked-url'
import { iso } from '@/lib/time'

const REASONS: Record<RefusalReason, { status: number; description: string }> = {
  unknown_endpoint: { status: 404, description: 'No endpoint has this URL. Webhooks go to /in/{slug}.' },
  too_large: { status: 413, description: 'The body is over the size limit.' },
  too_many_chunks: {
    status: 413,
    description: 'The body comes in too many tiny chunks. Send it in larger pieces.',
  },
  over_budget: {
    status: 429,
    description: 'Too much that is not valid came to this endpoint in the last hour.',
  },
  not_committed: { status: 503, description: 'The delivery could not be stored. Send it again.' },
  busy: { status: 503, description: 'Too many large bodies are arriving at once. Send it again.' },
}

type Count = Narrowed<RowOf<'Refusal'>, { reason: RefusalReason }>

/** Counted in memory first, since a refusal may mean that the database is down. */
const unsavedOf = (runtime: Runtime): Map<string, Count> =>
  runtime.once('refusals', () => new Map<string, Count>())

function add(counts: Map<string, Count>, more: Count): void {
  const key = `${more.endpointId} ${more.reason}`
  const before = counts.get(key)
  const latest = before && before.lastAtMs > more.lastAtMs ? before : more
  counts.set(key, { ...latest, count: more.count + (before?.count ?? 0) })
}

/** Viewers read it. The query, and what follows the slug, may hold a credential. */
function shownPath(target: string): string {
  const path = target.replace(/\?.*/s, '').slice(0, 200)
  return path.includes('/in/') ? path.replace(/(\/in\/[^/]*\/).+/s, '$1…') : maskPath(path)
}

export function refuse(runtime: Runtime, reason: RefusalReason, target: string, endpointId = ''): ReplyView {
  const lastPath = shownPath(target)
  add(unsavedOf(runtime), { endpointId, reason, count: 1, lastAtMs: Date.now(), lastPath })
  metricsOf(runtime).refusals.inc({ reason })
  const { status, description } = REASONS[reason]
  const headers: ReplyView['headers'] = [['Content-Type', 'application/problem+json']]
  if (status >= 429) headers.push(['Retry-After', status === 429 ? '60' : '5'])
  return { status, headers, body: JSON.stringify(describeProblem(new Problem(status, reason, description))) }
}

async function save(runtime: Runtime): Promise<void> {
  const unsaved = unsavedOf(runtime)
  const counts = [...unsaved.values()]
  if (counts.length === 0) return
  unsaved.clear()
  try {
    await runtime.db.write(async (models) => {
      for (const { endpointId, reason, count, ...last } of counts) {
        await models.refusal.upsert({
          where: { endpointId_reason: { endpointId, reason } },
          create: { endpointId, reason, count, ...last },
          update: { count: { increment: count }, ...last },
        })
      }
    })
  } catch (error) {
    for (const count of counts) add(unsaved, count)
    throw error
  }
}

export function startRefusalCounts(runtime: Runtime): void {
  repeat(runtime, { name: 'counting refusals', everyMs: 2000 }, () => save(runtime))
  runtime.stopping.addEventListener('abort', () =>
    runtime.inBackground('counting refusals', () => save(runtime)),
  )
}

export async function listRefusals(runtime: Runtime): Promise<Page<RefusalView>> {
  const counts = new Map<string, Count>()
  for (const row of await runtime.db.read.refusal.findMany()) add(counts, row as Count)
  for (const count of unsavedOf(runtime).values()) add(counts, count)
  const data = [...counts.values()]
    .sort((a, b) => b.lastAtMs - a.lastAtMs)
    .map(({ endpointId, lastAtMs, ...count }) => ({
      endpointId: endpointId || null,
      ...count,
      ...REASONS[count.reason],
      lastAt: iso(lastAtMs),
    }))
  return { data, nextCursor: null }
}
