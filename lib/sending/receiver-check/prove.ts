import type { HandlerFinding } from '@/lib/contract/receiver-check'
import type { WireRequest } from '@/lib/wire/request'
import type { Shape } from './reshape-body'
import { type Session, Unsteady } from './session'
import { signEvent, type Signer } from './signer'
import { forge } from './try-forgeries'

export interface Cause {
  finding: Pick<HandlerFinding, 'code' | 'area' | 'summary' | 'fix'>
  /** Signs as the handler expects. */
  signer: Signer
}

/**
 * The order has no period, so neither a load balancer's turns nor a handler's start-up can follow it.
 * A handler that refuses at random follows it once in 1,024 times at most.
 */
// prettier-ignore
const PROOF_ORDER = [
  'suspected', 'suspected', 'suspected', 'genuine', 'genuine',
  'suspected', 'genuine', 'genuine', 'genuine', 'suspected',
] as const
const REFUSALS_FOR_CONTROL = 5

export async function isAccepted({ prober }: Session, id: string, request: WireRequest): Promise<boolean> {
  return prober.accepts(await prober.send(id, request))
}

/** One refusal can be chance, so a control that rests on a refusal is repeated with fresh events. */
export async function isAlwaysRefused(session: Session, sign: () => Promise<WireRequest>): Promise<boolean> {
  for (let count = 0; count < REFUSALS_FOR_CONTROL; count++) {
    if (await isAccepted(session, 'control', await sign())) return false
  }
  return true
}

/**
 * Whether the handler accepts every fresh event that is signed the `suspected` way, refuses every one that is signed
 * the `genuine` way, and refuses a wrong signature. Throws Unsteady if it accepts a genuine one after all.
 */
export async function isProven(
  session: Session,
  signers: { suspected: Signer; genuine: Signer },
  shape: Shape,
): Promise<boolean> {
  for (const turn of PROOF_ORDER) {
    const request = await signEvent(signers[turn], shape)
    if (turn === 'suspected' && !(await isAccepted(session, 'hypothesis', request))) return false
    if (turn === 'genuine' && (await isAccepted(session, 'control', request))) throw new Unsteady()
  }
  const forgery = await forge({ signer: signers.suspected, shape }, 'wrong_signature')
  return forgery !== null && !(await isAccepted(session, 'control', forgery))
}

/** Adds the proven finding, and gives the list of rows that it accounts for, to be added to. */
export function reportCause(
  { checklist }: Session,
  { code, area, summary, fix }: Cause['finding'],
): string[] {
  const probeIds: string[] = []
  checklist.explain({ code, area, proven: true, observed: false, summary, fix, probeIds })
  return probeIds
}
