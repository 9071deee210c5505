import type { DeliverySummary } from '@/lib/contract/delivery'
import type { EndpointView } from '@/lib/contract/endpoint'
import { takesEventType } from '@/lib/contract/event-types'
import type { ListenFlags } from './flags'

export type Choice = Required<Pick<ListenFlags, 'verdict' | 'origin'>> &
  Pick<ListenFlags, 'eventType' | 'skipDuplicates'>

export function chooseDeliveries({ provider }: EndpointView, flags: ListenFlags): Choice {
  // Without a provider nothing is ever valid.
  const {
    verdict = [provider === 'none' ? 'unchecked' : 'valid'],
    origin = ['live'],
    eventType,
    skipDuplicates,
  } = flags
  return { verdict, origin, eventType, skipDuplicates }
}

export function describeChoice({ verdict, origin, eventType, skipDuplicates }: Choice): string {
  const types = eventType ? `; event type ${eventType.join(', ')}` : ''
  return `Passing on: verdict ${verdict.join(', ')}; origin ${origin.join(', ')}${types}; duplicates ${skipDuplicates ? 'skipped' : 'too'}.`
}

/** Why a delivery is not passed on, with the flag that would change that. Null if it is. */
export function whySkipped(choice: Choice, { verdict, origin, eventType }: DeliverySummary): string | null {
  if (verdict === 'handshake') return 'Hookproof answered it'
  if (!choice.verdict.includes(verdict))
    return `--verdict ${[...choice.verdict, verdict].join(',')} passes it on`
  if (!choice.origin.includes(origin)) return `--origin ${[...choice.origin, origin].join(',')} passes it on`
  return takesEventType(choice.eventType ?? [], eventType) ? null : 'another event type'
}
