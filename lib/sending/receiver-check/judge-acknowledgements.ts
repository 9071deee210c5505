import { describeAcknowledgement, isAcknowledged } from '@/lib/signatures/providers/acknowledge'
import { USUAL_LIMIT_SECONDS } from './prober'
import type { Session } from './session'

const seconds = (ms: number): string => (ms < 1000 ? `${ms} ms` : `${(ms / 1000).toFixed(1)} s`)

/** Holds every answer to an accepted event against the provider's rule. */
export function judgeAcknowledgements({ provider, checklist, acceptances }: Session): void {
  const [slowest] = acceptances.toSorted((one, other) => other.durationMs - one.durationMs)
  if (!slowest) return
  const { withinSeconds, ...rule } = provider.acknowledge
  const demand = `${provider.name} demands: ${describeAcknowledgement({ ...provider, acknowledge: rule })}.`
  const wrong = acceptances.find(
    ({ answer }) => answer && !isAcknowledged(provider, { ...answer, durationMs: 0 }),
  )
  if (wrong?.answer) {
    const body =
      rule.body === undefined
        ? ''
        : ` and the body ${JSON.stringify(wrong.answer.body.toString().slice(0, 60))}`
    const detail = `Answered with status ${wrong.answer.status}${body}. ${demand}`
    checklist.set('acknowledgement', { outcome: 'fail', detail, exchange: wrong })
  } else checklist.set('acknowledgement', { outcome: 'pass', detail: demand })

  if (checklist.outcomeOf('in_time')) return
  const isLate = slowest.durationMs > (withinSeconds ?? USUAL_LIMIT_SECONDS / 2) * 1000
  const limit = withinSeconds ? `waits ${withinSeconds} s` : 'states no limit'
  checklist.set('in_time', {
    outcome: !isLate ? 'pass' : withinSeconds ? 'fail' : 'warn',
    detail: `The slowest answer took ${seconds(slowest.durationMs)}. ${provider.name} ${limit}.`,
  })
}
