import type { AlertMessage } from '@/lib/contract/alert'
import type { RowOf } from '@/lib/runtime/db/database'
import { repeat } from '@/lib/runtime/repeat'
import type { Runtime } from '@/lib/runtime/runtime'
import { queueAlerts } from './queue-alerts'
import { sendAlert } from './send-alert'

/** The waits between attempts, which add up to about a day. */
const RETRY_SECONDS = [5, 15, 60, 300, 900, 3600, 10_800, 21_600, 43_200]
/** A lease lasts this much longer than a send can. */
const LEASE_MARGIN_MS = 15_000
/** A message that is cut off may be sent twice, so a stop waits a little for it. */
const STOP_GRACE_MS = 5000

type AlertRow = RowOf<'Alert'>

/** Takes the channel's oldest message that is due. An incident's end waits until its opening has been sent. */
async function leaseNext({ db, config }: Runtime, channelId: string): Promise<AlertRow | null> {
  const nowMs = Date.now()
  const waiting = await db.read.alert.findMany({
    where: { channelId },
    orderBy: { id: 'asc' },
    omit: { message: true },
  })
  const next = waiting.find(
    (alert) =>
      alert.dueAtMs <= nowMs && waiting.find(({ incidentId }) => incidentId === alert.incidentId) === alert,
  )
  if (!next) return null
  const { id, dueAtMs } = next
  return db.write(async ({ alert }) => {
    const data = { dueAtMs: nowMs + config.outboundTimeoutMs + LEASE_MARGIN_MS }
    const { count } = await alert.updateMany({ where: { id, dueAtMs }, data })
    return count > 0 ? alert.findUnique({ where: { id } }) : null
  })
}

async function attempt(runtime: Runtime, alert: AlertRow, signal: AbortSignal): Promise<void> {
  const { id, channelId, failures } = alert
  const channel = await runtime.db.read.alertChannel.findUnique({ where: { id: channelId } })
  if (!channel) return
  const failure = await sendAlert(runtime, channel, id, JSON.parse(alert.message) as AlertMessage, signal)
  const waitSeconds = failure && !failure.isPartial ? RETRY_SECONDS[failures] : undefined
  const lastFailure = failure?.message ?? null
  if (failure)
    runtime.log.warn(
      { channelId, failure: lastFailure, willRetry: waitSeconds !== undefined },
      'alert not sent',
    )
  await runtime.db.write(async (models) => {
    const lastSentAtMs = Date.now()
    await models.alertChannel.updateMany({ where: { id: channelId }, data: { lastSentAtMs, lastFailure } })
    if (waitSeconds === undefined) return models.alert.deleteMany({ where: { id } })
    const data = { failures: failures + 1, dueAtMs: lastSentAtMs + waitSeconds * 1000 }
    return models.alert.updateMany({ where: { id }, data })
  })
}

/** Each channel sends one message at a time, beside the others, so that a slow one delays only itself. */
export function startAlerts(runtime: Runtime): void {
  const sending = new Set<string>()
  const cutOff = new AbortController()
  runtime.stopping.addEventListener('abort', () => setTimeout(() => cutOff.abort(), STOP_GRACE_MS).unref())

  async function drain(channelId: string): Promise<void> {
    while (!runtime.stopping.aborted) {
      const alert = await leaseNext(runtime, channelId)
      if (!alert) return
      await attempt(runtime, alert, cutOff.signal)
    }
  }

  repeat(runtime, { name: 'alerting', everyMs: 2000, wakeOn: ['incidents'] }, async () => {
    const hasMore = await queueAlerts(runtime)
    const due = await runtime.db.read.alert.groupBy({
      by: ['channelId'],
      where: { dueAtMs: { lte: Date.now() } },
    })
    for (const { channelId } of due.filter((each) => !sending.has(each.channelId))) {
      sending.add(channelId)
      runtime.inBackground('sending alerts', () => drain(channelId).finally(() => sending.delete(channelId)))
    }
    return hasMore
  })
}
