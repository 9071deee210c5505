import { setTimeout as sleep } from 'node:timers/promises'
import { streamOf } from '@/lib/api/stream-of'
import {
  PROGRESS_TYPE,
  type InferenceInput,
  type InferenceLine,
  type InferenceView,
} from '@/lib/contract/inference'
import { memoryToMove } from '@/lib/runtime/process/collect-garbage'
import type { Runtime } from '@/lib/runtime/runtime'
import type { WireRequest } from '@/lib/wire/request'
import { loadDelivery, loadEnvelope, withDelivery } from '../store/load-delivery'
import type * as inference from './inference.worker'
import { SharedProgress } from './shared-progress'

/** Starts a search on a worker, which reports into the shared memory. */
type Run = (memory: SharedArrayBuffer) => Promise<InferenceView>

const LINE_EVERY_MS = 200
const OTHER_DELIVERIES = 5
const MAX_OTHER_BYTES = 256 * 1024

export function inferPasted(runtime: Runtime, input: InferenceInput): Run {
  return (memory) => runtime.workers.of<typeof inference>('inference').infer({ ...input, memory })
}

/** The endpoint's latest other deliveries, which choose between the schemes that fit this one. */
async function loadOthers(runtime: Runtime, id: string, endpointId: string): Promise<WireRequest[]> {
  const latest = await runtime.db.read.delivery.findMany({
    where: { endpointId, id: { not: id }, origin: { not: 'sample' }, sizeBytes: { lte: MAX_OTHER_BYTES } },
    orderBy: { id: 'desc' },
    select: { id: true },
    take: OTHER_DELIVERIES,
  })
  // Retention can remove one meanwhile.
  const loaded = await Promise.allSettled(latest.map((other) => loadDelivery(runtime, other.id)))
  return loaded.flatMap((other) => (other.status === 'fulfilled' ? other.value.request : []))
}

/** Throws for an unknown delivery at once, before any line of progress is sent. */
export async function inferStored(runtime: Runtime, id: string, secret: string): Promise<Run> {
  const { endpoint } = await loadEnvelope(runtime, id)
  const others = await loadOthers(runtime, id, endpoint.id)
  return (memory) =>
    withDelivery(runtime, id, ({ request }) =>
      runtime.workers
        .of<typeof inference>('inference', memoryToMove(request.body))
        .inferStored({ request, others, secret, memory }),
    )
}

async function* linesOf(search: Promise<InferenceView>, shared: SharedProgress): AsyncGenerator<string> {
  const toLine = (line: InferenceLine): string => `${JSON.stringify(line)}\n`
  try {
    for (;;) {
      const result = await Promise.race([search, sleep(LINE_EVERY_MS)])
      yield toLine(result ? { result } : { progress: shared.read() })
      if (result) return
    }
  } finally {
    shared.cancel()
  }
}

/** The result, or for a caller that accepts them, lines of progress that end with it. */
export function answerInference(request: Request, run: Run): Promise<InferenceView> | Response {
  const shared = new SharedProgress()
  const search = run(shared.memory)
  if (!request.headers.get('accept')?.includes(PROGRESS_TYPE)) return search
  // A failure ends the stream. If the caller has left, nobody awaits it.
  search.catch(() => {})
  const headers = {
    'Content-Type': PROGRESS_TYPE,
    'Cache-Control': 'no-store, no-transform',
    'X-Accel-Buffering': 'no',
  }
  return new Response(streamOf(linesOf(search, shared)), { headers })
}
