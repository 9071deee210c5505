import type { AlertMessage } from '@/lib/contract/alert'
import type { IncidentView } from '@/lib/contract/incident'
import { describeIncident } from '@/lib/deliveries/incidents/describe-incident'
import type { IncidentRow } from '@/lib/deliveries/incidents/incident'
import type { Runtime } from '@/lib/runtime/runtime'

/** A summary can quote a request, and the app's error can quote anything, so neither leaves the server as it is. */
function withoutQuotes({ finding, causeLabel, ...incident }: IncidentView): IncidentView {
  const summary = `${causeLabel}.`
  return { ...incident, causeLabel, finding: finding && { ...finding, summary }, lastFailure: null }
}

/** The next message that the incident's channels are owed. Its opening is told even if it has already ended. */
async function nextMessage(runtime: Runtime, row: IncidentRow): Promise<AlertMessage> {
  const isOpening = row.announced === 'none'
  const unresolved = { resolvedAtMs: null, resolution: null, resolvedBy: null, note: null }
  const incident = await describeIncident(runtime, isOpening ? { ...row, ...unresolved } : row)
  return {
    type: isOpening ? 'incident.opened' : 'incident.resolved',
    timestamp: incident.resolvedAt ?? incident.openedAt,
    data: {
      ...withoutQuotes(incident),
      url: `${runtime.config.dashboardUrl}/overview?incident=${incident.id}`,
    },
  }
}

/** Queues a message for each channel for each incident that has opened or ended. True if there may be more. */
export async function queueAlerts(runtime: Runtime): Promise<boolean> {
  const rows = await runtime.db.query<IncidentRow>(
    `SELECT * FROM "Incident" WHERE "announced" = 'none' OR ("announced" = 'open' AND "resolvedAtMs" IS NOT NULL)
     ORDER BY "id" LIMIT 100`,
  )
  for (const row of rows) {
    const { id, announced } = row
    const message = JSON.stringify(await nextMessage(runtime, row))
    // The mark and the messages share a commit, so neither a restart nor a second replica repeats or loses one.
    await runtime.db.write(async ({ incident, alertChannel, alert }, lock) => {
      await lock('incidents')
      const data = { announced: announced === 'none' ? 'open' : 'resolved' }
      const { count } = await incident.updateMany({ where: { id, announced }, data })
      if (count === 0) return
      for (const { id: channelId } of await alertChannel.findMany({ select: { id: true } })) {
        // By this id, an opening sorts before its end, whichever replica's clock made them.
        const alertId = ['msg', id, data.announced, channelId].join('_')
        await alert.create({
          data: { id: alertId, channelId, incidentId: id, message, failures: 0, dueAtMs: 0 },
        })
      }
    })
  }
  return rows.length > 0
}
