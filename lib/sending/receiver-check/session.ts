import type { Outcome } from '@/lib/runtime/outbound/client'
import type { Provider } from '@/lib/signatures/providers/provider'
import type { WireRequest } from '@/lib/wire/request'
import type { Checklist } from './checklist'
import { Halt, type Prober } from './prober'
import type { Shape } from './reshape-body'
import type { RowId } from './rows'
import type { Signer } from './signer'

/** What the steps of one check share. */
export interface Session {
  provider: Provider
  prober: Prober
  checklist: Checklist
  notes: Set<string>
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

/** The handler refused one genuine event and accepted its like, so no refusal of it says anything. */
export class Unsteady extends Halt {
  constructor() {
    super(
      'handler_unsteady',
      'Your handler accepts some genuine events and refuses others of the same kind, so the check stopped.',
      'If several instances serve this URL, give them all the same secret, code and time. Otherwise look in its log for a dependency that fails now and then.',
    )
  }
}

/** Sends what the handler must accept, and fills in its row. A refusal counts only if a fresh event gets one too. */
export async function expectAccepted(
  session: Session,
  id: RowId,
  sign: () => Promise<WireRequest>,
): Promise<boolean> {
  const { prober } = session
  if (noteGenuine(session, id, await prober.send(id, await sign()))) return true
  if (prober.accepts(await prober.send(id, await sign()))) throw new Unsteady()
  return false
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
