import type { DeliverySummary } from '@/lib/contract/delivery'
import type { Page } from '@/lib/contract/fields'
import { openApi } from './api/api'
import { fetchEndpoints, findEndpoint } from './api/find-endpoint'
import type { DeliveriesFlags } from './commands/lists'
import { printTable, shorten } from './output/table'
import { printJson, warn } from './output/terminal'
import { verdictPiece } from './output/verdict'

const PAGE_ROWS = 1000

export async function listDeliveries(
  endpointName: string | undefined,
  flags: DeliveriesFlags,
): Promise<void> {
  const api = await openApi(flags)
  const endpoints =
    endpointName === undefined ? await fetchEndpoints(api) : [await findEndpoint(api, endpointName)]
  const filter = {
    endpointId: endpointName === undefined ? undefined : endpoints[0]?.id,
    verdict: flags.verdict?.join(','),
    eventType: flags.eventType,
    q: flags.search,
    from: flags.since,
    to: flags.until,
  }
  const deliveries: DeliverySummary[] = []
  let cursor: string | undefined
  do {
    const limit = Math.min(flags.limit - deliveries.length, PAGE_ROWS)
    const page = await api.call<Page<DeliverySummary>>('/deliveries', { query: { ...filter, limit, cursor } })
    deliveries.push(...page.data)
    cursor = page.nextCursor ?? undefined
  } while (cursor && deliveries.length < flags.limit)

  if (flags.json) printJson(deliveries)
  else if (deliveries.length === 0) warn('No delivery matches.')
  else {
    const names = new Map(endpoints.map(({ id, name }) => [id, shorten(name, 24)]))
    printTable(
      ['ID', 'RECEIVED', 'ENDPOINT', 'VERDICT', 'EVENT TYPE', 'EVENT ID'],
      deliveries.map(({ id, receivedAt, endpointId, verdict, eventType, eventId }) => [
        id,
        receivedAt.replace(/\.\d+/, ''),
        names.get(endpointId) ?? endpointId,
        verdictPiece(verdict),
        shorten(eventType ?? '-'),
        shorten(eventId ?? '-'),
      ]),
    )
  }
  if (cursor) warn(`These are the newest ${deliveries.length}. --limit shows more.`)
}
