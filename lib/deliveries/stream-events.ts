import { setTimeout as sleep } from 'node:timers/promises'
import { authenticate } from '@/lib/api/auth/authenticate'
import { streamOf } from '@/lib/api/stream-of'
import type { StreamQuery, VerifiedEvent } from '@/lib/contract/stream'
import { type Topic, TOPICS } from '@/lib/runtime/process/bus'
import type { Runtime } from '@/lib/runtime/runtime'
import { SELECT_SUMMARY, type SummaryRow, toSummary } from './store/summary'
import { listTurnedValid, type TurnedValidRow } from './store/turned-valid'

const SLICE = 500
const PING_MS = 15_000
/** A burst is read in one query, not one per commit. */
const GATHER_MS = 50

const event = (name: string, data: object, id?: number): string =>
  `event: ${name}\n${id === undefined ? '' : `id: ${id}\n`}data: ${JSON.stringify(data)}\n\n`

/** The sequence number of the latest commit. */
export async function latestSeq({ db }: Runtime): Promise<number> {
  const [row] = await db.query<{ seq: number | null }>('SELECT MAX("seq") AS "seq" FROM "Delivery"')
  return row?.seq ?? 0
}

/** Where a stream stands. Without `verifiedCursor` it does not tell of deliveries that turn valid. */
interface Position {
  seq: number
  verifiedCursor?: number
}

function toVerified(row: TurnedValidRow, { seq }: Position): VerifiedEvent {
  const delivery = row.seq <= seq ? toSummary(row) : null
  return { verifiedCursor: row.turnedValidAtMs, firstVerdict: row.firstVerdict, delivery }
}

/** Gives the next slice of events and moves `position` past it. Its result says whether more are waiting. */
async function* nextEvents(
  runtime: Runtime,
  position: Position,
  endpointId?: string,
): AsyncGenerator<string, boolean> {
  // Filtered here, so that the cursors pass other endpoints' rows and each query stays on one index.
  const isWanted = (row: SummaryRow): boolean => !endpointId || row.endpointId === endpointId
  if (position.verifiedCursor !== undefined) {
    const turned = await listTurnedValid(runtime, position.verifiedCursor, SLICE)
    position.verifiedCursor = turned.at(-1)?.turnedValidAtMs ?? position.verifiedCursor
    for (const row of turned.filter(isWanted)) yield event('verified', toVerified(row, position))
    if (turned.length === SLICE) return true
  }
  const rows = await runtime.db.query<SummaryRow>(
    `${SELECT_SUMMARY} WHERE d."seq" > ? ORDER BY d."seq" LIMIT ?`,
    [position.seq, SLICE],
  )
  const wanted = rows.filter(isWanted)
  // One that turned valid between the two queries would be shown as valid twice.
  const { verifiedCursor = Infinity } = position
  if (wanted.some(({ turnedValidAtMs }) => (turnedValidAtMs ?? 0) > verifiedCursor)) return true
  position.seq = rows.at(-1)?.seq ?? position.seq
  if (wanted.length > 0) yield wanted.map((row) => event('delivery', toSummary(row), row.seq)).join('')
  return rows.length === SLICE
}

async function* events(
  runtime: Runtime,
  request: Request,
  { endpointId, cursor, verifiedCursor }: StreamQuery,
): AsyncGenerator<string> {
  const signals = new Set<Topic>(['arrivals'])
  let wake = (): void => undefined
  const unsubscribes = TOPICS.map((topic) =>
    runtime.bus.subscribe(topic, () => {
      signals.add(topic)
      if (topic === 'deliveries' && verifiedCursor !== undefined) signals.add('arrivals')
      wake()
    }),
  )
  const ends = [request.signal, runtime.stopping]
  const onEnd = (): void => wake()
  for (const end of ends) end.addEventListener('abort', onEnd)
  const isOver = (): boolean => ends.some((end) => end.aborted)

  try {
    // After a restore, a client's cursor can lie beyond everything.
    const seq = Math.min(cursor ?? Infinity, await latestSeq(runtime))
    const position = { seq, verifiedCursor }
    let pingAtMs = Date.now() + PING_MS
    yield `retry: 1000\n${event('ready', { cursor: String(seq) }, seq)}`
    while (!isOver()) {
      const isPingDue = Date.now() >= pingAtMs
      if ((signals.delete('tokens') || isPingDue) && !(await authenticate(runtime, request.headers))) return
      if (isPingDue) {
        pingAtMs = Date.now() + PING_MS
        yield event('ping', {})
      }
      if (signals.delete('arrivals') || isPingDue) {
        const hasMore = yield* nextEvents(runtime, position, endpointId)
        if (hasMore) {
          signals.add('arrivals')
          continue
        }
      }
      for (const topic of ['endpoints', 'deliveries', 'jobs', 'incidents'] as const) {
        if (signals.delete(topic)) yield event('changed', { topic })
      }
      await sleep(GATHER_MS)
      if (signals.size > 0 || isOver()) continue
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, pingAtMs - Date.now())
        wake = () => {
          clearTimeout(timer)
          resolve()
        }
      })
    }
  } finally {
    for (const unsubscribe of unsubscribes) unsubscribe()
    for (const end of ends) end.removeEventListener('abort', onEnd)
  }
}

export function streamEvents(runtime: Runtime, request: Request, query: StreamQuery): Response {
  const resumed = /^\d+$/.exec(request.headers.get('last-event-id') ?? '')?.[0]
  const cursor = resumed === undefined ? query.cursor : Number(resumed)
  return new Response(streamOf(events(runtime, request, { ...query, cursor })), {
    // The last two keep Next and nginx from buffering it.
    headers: {
      'Content-Type': 'text/event-stream',
      'Cache-Control': 'no-store, no-transform',
      'X-Accel-Buffering': 'no',
    },
  })
}
