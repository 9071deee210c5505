import type { Outcome } from '@/lib/runtime/outbound/client'
import type { Provider } from '@/lib/signatures/providers/provider'
import type { WireRequest } from '@/lib/wire/request'
import type { Checklist } from './checklist'
import type { Prober } from './prober'
import type { Shape } from './reshape-body'
import type { RowId } from './rows'
import type { Signer } from './signer'

/** What the steps of one check share. */
export interface Session {
  provider: Provider
  prober: Prober
  checklist: Checklist
  notes: string[]
  /** The answers to the events that the handler took, which must all be acknowledgements. */
  acceptances: Outcome[]
}

/** An event that the handler is known to take. Only against one does a refusal mean anything. */
export interface Baseline {
  signer: Signer
  shape: Shape
}

/** A genuinely signed probe, and what became of it. */
export interface Trial {
  id: RowId
  shape: Shape
  isAccepted: boolean
}

/** Sends what the handler must accept, and fills in its row. */
export async function expectAccepted(session: Session, id: RowId, request: WireRequest): Promise<boolean> {
  const exchange = await session.prober.send(id, request)
  return noteGenuine(session, id, exchange)
}

export function noteGenuine(
  { prober, checklist, acceptances }: Session,
  id: RowId,
  exchange: Outcome,
): boolean {
  const isAccepted = prober.accepts(exchange)
  checklist.genuine(id, exchange, isAccepted)
  if (isAccepted) acceptances.push(exchange)
  return isAccepted
}
