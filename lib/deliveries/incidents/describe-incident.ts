import type { IncidentView } from '@/lib/contract/incident'
import { storedSettings } from '@/lib/endpoints/settle-settings'
import type { Runtime } from '@/lib/runtime/runtime'
import { causeLabelOf } from '@/lib/signatures/diagnosis/cause-label'
import { findProvider } from '@/lib/signatures/providers/registry'
import { iso, isoOrNull } from '@/lib/time'
import { type IncidentRow, parseIncident } from './incident'
import { wordIncident } from './word-incident'

/** A deleted endpoint's row stays for some minutes, which lets the last alert name it. */
async function readNames(
  { db }: Runtime,
  id: string,
): Promise<{ endpointName: string; providerName: string }> {
  const row = await db.read.endpoint.findUnique({ where: { id }, select: { settings: true } })
  const { name, provider } = storedSettings(row?.settings ?? '{}')
  const known = provider === 'none' || provider === 'custom' ? undefined : findProvider(provider)
  return { endpointName: name || 'A deleted endpoint', providerName: known?.name ?? 'the sender' }
}

export async function describeIncident(runtime: Runtime, row: IncidentRow): Promise<IncidentView> {
  const incident = parseIncident(row)
  const { id, kind, endpointId, count, deliveryId, resolution, resolvedBy, note, facts } = incident
  const { endpointName, providerName } = await readNames(runtime, endpointId)
  const { action, ...words } = wordIncident(incident, providerName)
  const isStored =
    deliveryId !== null && (await runtime.db.read.delivery.count({ where: { id: deliveryId } })) > 0
  const isOpen = incident.resolvedAtMs === null
  return {
    id,
    kind,
    state: isOpen ? 'open' : 'resolved',
    endpointId,
    endpointName,
    ...words,
    action: isOpen ? action : null,
    count,
    firstAt: iso(incident.firstAtMs),
    lastAt: iso(incident.lastAtMs),
    deliveryId: isStored ? deliveryId : null,
    finding: facts.finding ?? null,
    causeLabel: facts.finding ? causeLabelOf(facts.finding) : null,
    lastFailure: facts.lastFailure ?? null,
    expiresAt: isoOrNull(facts.secret?.expiresAtMs ?? null),
    openedAt: iso(incident.openedAtMs),
    resolvedAt: isoOrNull(incident.resolvedAtMs),
    resolution,
    resolvedBy,
    note,
  }
}
