import { setTimeout as sleep } from 'node:timers/promises'
import type { DeliverySummary } from '@/lib/contract/delivery'
import type { HandoverView } from '@/lib/contract/listening'
import type { FailureCode, Signing } from '@/lib/contract/replay'
import { isGatewayError, type LocalSender } from '../../api/local-sender'
import { usageError } from '../../output/exit'
import type { Outcome } from '@/lib/runtime/outbound/client'
import type { ListenFlags } from './flags'
import type { ListenLog } from './listen-log'

/** After these failures the app never saw the request. */
const NOT_REACHED: FailureCode[] = ['connection_refused', 'dns', 'unreachable', 'tls']
/** A delivery that the app goes down on this often, each time after being up, is what breaks it. */
const MAX_CRASHES = 2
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

/** While the app behind it is down, a port mapper or tunnel hangs up, and a proxy answers with a gateway error. */
const mayBeFromRelay = (outcome: Outcome): boolean =>
  outcome.failure?.code === 'connection_reset' || isGatewayError(outcome)

async function isAppDown(sender: LocalSender, outcome: Outcome): Promise<boolean> {
  const { answer, failure } = outcome
  // The app has not taken the event, so it is tried again even if the app is back already. After a 504 it may have.
  if (answer?.status === 502 || answer?.status === 503) return true
  if (mayBeFromRelay(outcome)) return !(await sender.isAppUp(outcome))
  return failure !== null && NOT_REACHED.includes(failure.code)
}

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
  let isDown = await isAppDown(sender, outcome)
  if (isDown) {
    const why = outcome.failure ? outcome.failure.message : `The answer was ${outcome.answer.status}.`
    log.state('waiting', `${why} Deliveries wait until the app is back.`)
    await sender.report(delivery.id, handover, outcome)
  }
  let fetchedAtMs = 0
  let crashes = 0
  while (isDown && crashes < MAX_CRASHES) {
    await sleep(RETRY_MS, undefined, { signal: stopped })
    const isProbed = mayBeFromRelay(outcome)
    if (isProbed && !(await sender.isAppUp(outcome))) continue
    if (lateSigning === 'fresh' && Date.now() - fetchedAtMs > RENEW_MS) {
      handover = await fetch('fresh')
      fetchedAtMs = Date.now()
    }
    outcome = await sender.send(handover)
    if (isProbed && mayBeFromRelay(outcome)) crashes += 1
    isDown = await isAppDown(sender, outcome)
  }
  if (isDown) log.state('note', `The app fails each time it gets ${delivery.id}, so that one is passed over.`)
  if (outcome.failure?.code === 'cancelled') stopped.throwIfAborted()
  if (handover.whyOriginal) log.note(`Some deliveries keep their own signature. ${handover.whyOriginal}`)
  else if (handover.isStale)
    log.note(
      'A timestamp is outside the tolerance by now, so the app may refuse it. --signing backlog re-signs such deliveries.',
    )
  return { delivery, handover, outcome }
}
