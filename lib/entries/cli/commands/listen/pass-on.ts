import { setTimeout as sleep } from 'node:timers/promises'
import type { DeliverySummary } from '@/lib/contract/delivery'
import type { HandoverView } from '@/lib/contract/listening'
import type { FailureCode, Signing } from '@/lib/contract/replay'
import type { Courier } from '@/lib/entries/cli/api/local-sender'
import { usageError } from '@/lib/entries/cli/output/exit'
import type { Outcome } from '@/lib/runtime/outbound/client'
import type { ListenFlags } from '../listen'
import type { ListenLog } from './listen-log'

/** The app never saw the request. After any other failure it may have, and that delivery may be what breaks it. */
const NOT_REACHED: FailureCode[] = ['connection_refused', 'dns', 'unreachable', 'tls']
const RETRY_MS = 1000
const RENEW_MS = 30_000

export interface Passage {
  courier: Courier
  log: ListenLog
  signing: ListenFlags['signing']
  stopped: AbortSignal
}

export interface Passed {
  delivery: DeliverySummary
  handover: HandoverView
  outcome: Outcome
}

const isNotReached = ({ failure }: Outcome): boolean => failure !== null && NOT_REACHED.includes(failure.code)

/** Sends one delivery. While the app is down it waits, and so do the deliveries behind it. */
export async function passOn(
  { courier, log, signing, stopped }: Passage,
  delivery: DeliverySummary,
  isBacklog: boolean,
): Promise<Passed> {
  const lateSigning: Signing = signing === 'original' ? 'original' : 'fresh'
  const fetch = (how: Signing): Promise<HandoverView> => courier.fetch(delivery.id, how, delivery.sizeBytes)
  let handover = await fetch(isBacklog || signing === 'fresh' ? lateSigning : 'original')
  let outcome = await courier.send(handover)
  if (outcome.failure?.code === 'forbidden_address') throw usageError(outcome.failure.message)
  if (isNotReached(outcome)) {
    log.state('waiting', `${outcome.failure?.message} Deliveries wait until the app is back.`)
    await courier.report(delivery.id, handover, outcome)
  }
  for (let fetchedAtMs = 0; isNotReached(outcome);) {
    await sleep(RETRY_MS, undefined, { signal: stopped })
    if (lateSigning === 'fresh' && Date.now() - fetchedAtMs > RENEW_MS) {
      handover = await fetch('fresh')
      fetchedAtMs = Date.now()
    }
    outcome = await courier.send(handover)
  }
  if (outcome.failure?.code === 'cancelled') stopped.throwIfAborted()
  if (handover.whyOriginal) log.note(`Some deliveries keep their own signature. ${handover.whyOriginal}`)
  else if (handover.isStale)
    log.note(
      'A timestamp is outside the tolerance by now, so the app may refuse it. --signing backlog signs such deliveries afresh.',
    )
  return { delivery, handover, outcome }
}
