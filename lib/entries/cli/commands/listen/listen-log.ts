import type { DeliverySummary } from '@/lib/contract/delivery'
import type { AttemptView } from '@/lib/contract/replay'
import { describeAnswer } from '../../output/answer'
import { type Piece, print, printJson, shorten, styled, warn } from '../../output/terminal'
import { verdictPiece } from '../../output/verdict'

export interface ListenLog {
  /** For people it goes to standard error, so that standard output has exactly one line a delivery. */
  state(type: 'connected' | 'disconnected' | 'waiting' | 'note', message: string): void
  /** Says the same thing only once. */
  note(message: string): void
  skipped(delivery: DeliverySummary, reason: string): void
  forwarded(delivery: DeliverySummary, attempt: AttemptView): void
}

function headOf({ receivedAt, verdict, id, eventType, method }: DeliverySummary): Piece[] {
  const time = new Date(receivedAt).toTimeString().slice(0, 8)
  return [styled('dim', `${time}  ${id}  `), verdictPiece(verdict, 9), `  ${shorten(eventType ?? method)}  `]
}

export function createListenLog(isJson = false): ListenLog {
  const said = new Set<string>()
  const emit = (line: object): void => printJson(line, { isOneLine: true })
  const state: ListenLog['state'] = (type, message) => (isJson ? emit({ type, message }) : warn(message))
  return {
    state,
    note(message) {
      if (!said.has(message)) state('note', message)
      said.add(message)
    },
    skipped(delivery, reason) {
      if (isJson) emit({ type: 'skipped', delivery, reason })
      else print(...headOf(delivery), styled('dim', `skipped: ${reason}`))
    },
    forwarded(delivery, attempt) {
      if (isJson) return emit({ type: 'forwarded', delivery, attempt })
      const marks = [
        delivery.duplicateOf && 'duplicate',
        delivery.reusesIdOf && 'reused id',
        attempt.signing === 'fresh' && 're-signed',
      ].filter(Boolean)
      print(
        ...headOf(delivery),
        ...describeAnswer(attempt),
        styled('dim', marks.map((mark) => `, ${mark}`).join('')),
      )
    },
  }
}
