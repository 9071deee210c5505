import { formatCount, toast } from '@/components/ui'
import { api } from './client'
import { refresh } from './use-api'

/** A new secret or setting changes verdicts, and with them incidents and counts. */
const refreshVerdicts = (): Promise<void> =>
  refresh('/endpoints', '/endpoint-statuses', '/deliveries', '/incidents', '/overview')

export async function undoChange(endpointId: string, undoId: string): Promise<void> {
  await api.post('/endpoints/{id}/undos', { params: { id: endpointId }, body: { id: undoId } })
  await refreshVerdicts()
  toast.dismissOffers()
  toast.success('The change is undone')
}

interface Change {
  endpointId: string
  /** Null if there is nothing to take back. */
  undoId: string | null
  /** What was done, as a sentence. */
  summary: string
}

/** Shows a saved fix or rotation everywhere, and offers to take it back. */
export async function announceChange({ endpointId, undoId, summary }: Change): Promise<void> {
  await refreshVerdicts()
  toast.success(summary, undoId ? { label: 'Undo', run: () => undoChange(endpointId, undoId) } : undefined)
}

/** Also verifies the failed deliveries again, and forwards those that turn valid. */
export async function recoverAfterChange(change: Change, alreadyValid = 0): Promise<void> {
  const { nowValid } = await api.post('/endpoints/{id}/verifications', {
    params: { id: change.endpointId },
    body: { forward: true },
  })
  const { forward } = await api.get('/endpoints/{id}', { params: { id: change.endpointId } })
  const count = nowValid + alreadyValid
  const next = count > 0 && forward && !forward.paused ? ' Forwarding has started.' : ''
  const outcome = `${formatCount(count, 'delivery')} ${count === 1 ? 'is' : 'are'} now valid.${next}`
  await announceChange({ ...change, summary: `${change.summary} ${outcome}` })
}

/** Applies the fix of the delivery's finding with this code. */
export async function applyFix(deliveryId: string, code: string): Promise<void> {
  const { delivery, undoId } = await api.post('/deliveries/{id}/fixes', {
    params: { id: deliveryId },
    body: { code },
  })
  const change = { endpointId: delivery.endpointId, undoId, summary: 'Endpoint changed.' }
  await recoverAfterChange(change, delivery.verdict === 'valid' ? 1 : 0)
}
