import { setTimeout as sleep } from 'node:timers/promises'
import type { DeliverySummary } from '@/lib/contract/delivery'
import type { HandoverView } from '@/lib/contract/listening'
import type { FailureCode, Signing } from '@/lib/contract/replay'
import type { LocalSender } from '../../api/local-sender'
import { usageError } from '../../output/exit'
import type { Outcome } from '@/lib/runtime/outbound/client'
import type { ListenFlags } from './flags'
import type { ListenLog } from './listen-log'

/** Only these failures are retried, since the app never saw the request. After any other, the delivery
 * itself may be what breaks the app. */
const NOT_REACHED: FailureCode[] = ['connection_refused', 'dns', 'unreachable', 'tls']
const RETRY_MS = 1000
const RENEW_MS = 30_000

export interface PassOnSettings {
  sender: LocalSender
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
  { sender, log, signing, stopped }: PassOnSettings,
  delivery: DeliverySummary,
  isBacklog: boolean,
): Promise<Passed> {
  const lateSigning: Signing = signing === 'original' ? 'original' : 'fresh'
  const fetch = (how: Signing): Promise<HandoverView> => sender.fetch(delivery.id, how, delivery.sizeBytes)
  let handover = await fetch(isBacklog || signing === 'fresh' ? lateSigning : 'original')
  let outcome = await sender.send(handover)
  if (outcome.failure?.code === 'forbidden_address') throw usageError(outcome.failure.message)
  if (isNotReached(outcome)) {
    log.state('waiting', `${outcome.failure?.message} Deliveries wait until the app is back.`)
    await sender.report(delivery.id, handover, outcome)
  }
  for (let fetchedAtMs = 0; isNotReached(outcome);) {
    await sleep(RETRY_MS, undefined, { signal: stopped })
    if (lateSigning === 'fresh' && Date.now() - fetchedAtMs > RENEW_MS) {
      handover = await fetch('fresh')
      fetchedAtMs = Date.now()
    }
    outcome = await sender.send(handover)
  }
  if (outcome.failure?.code === 'cancelled') stopped.throwIfAborted()
  if (handover.whyOriginal) log.note(`Some deliveries keep their own signature. ${handover.whyOriginal}`)
  else if (handover.isStale)
    log.note(
      'A timestamp is outside the tolerance by now, so the app may refuse it. --signing backlog re-signs such deliveries.',
    )
  return { delivery, handover, outcome }
}
