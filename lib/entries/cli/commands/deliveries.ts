import { Command } from '@commander-js/extra-typings'
import type { DeliverySummary } from '@/lib/contract/delivery'
import type { Page } from '@/lib/contract/fields'
import { VERDICTS } from '@/lib/signatures/providers/verdict'
import { openApi } from '../api/api'
import { fetchEndpoints, findEndpoint } from '../api/find-endpoint'
import { parseCount, parseListOf, parseTime } from '../input/parse-argument'
import { examples, withServerOptions } from '../input/shared-options'
import { printJson, shorten, warn } from '../output/terminal'
import { verdictPiece } from '../output/verdict'

const PAGE_ROWS = 1000

export const deliveriesCommand = withServerOptions(
  new Command('deliveries')
    .description('list deliveries, newest first')
    .argument('[endpoint]', 'its name, slug or id (else all)')
    .option('--verdict <list>', 'only these verdicts', parseListOf(VERDICTS))
    .option('--event-type <type>', 'only this event type')
    .option('-q, --search <text>', 'only those that hold this text')
    .option('--since <time>', 'from 2h ago, or from a time', parseTime)
    .option('--until <time>', 'before that', parseTime)
    .option('-n, --limit <count>', 'at most this many', parseCount, 20)
    .option('--json', 'print JSON'),
).addHelpText(
  'after',
  examples('deliveries Shop --verdict mismatch,stale --since 2h', 'deliveries -q ORD-1042 --json'),
)

deliveriesCommand.action(async (endpointName, flags) => {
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
    const { printTable } = await import('../output/table')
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
})
