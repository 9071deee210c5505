import type { HandlerFinding, ProbeView } from '@/lib/contract/receiver-check'
import type { Outcome } from '@/lib/runtime/outbound/client'
import { type Row, type RowId, ROWS } from './rows'

const ANSWER_CHARACTERS = 200
const CRASH_FIX =
  'Check that the signature is there, decodes and has the right length before comparing it, and answer 401. ' +
  'Constant-time comparisons throw on unequal lengths.'

export interface Result {
  outcome: ProbeView['outcome']
  detail: string
  exchange?: Outcome
  /** These replace the row's own. */
  fault?: string
  fix?: string
  isProven?: boolean
}

/** Such as "status 401", or why there was no answer. */
export const describeAnswer = ({ answer, failure }: Outcome): string =>
  answer ? `status ${answer.status}` : `no answer. ${failure.message.replace(/\.$/, '')}`

const isCrash = ({ answer }: Outcome): boolean => !answer || answer.status >= 500

/** Collects the results, and turns them into rows and findings. */
export class Checklist {
  private readonly results = new Map<RowId, Result | null>()
  private readonly causes: HandlerFinding[] = []

  set(id: RowId, result: Result): void {
    const row: Row = ROWS[id]
    this.results.set(id, row.isAdvice && result.outcome === 'fail' ? { ...result, outcome: 'warn' } : result)
  }

  clear(): void {
    this.results.clear()
    this.causes.length = 0
  }

  unexplainedFailures(): RowId[] {
    const explained = new Set(this.causes.flatMap(({ probeIds }) => probeIds))
    return [...this.results.keys()].filter((id) => this.outcomeOf(id) === 'fail' && !explained.has(id))
  }

  outcomeOf(id: RowId): Result['outcome'] | undefined {
    return this.results.get(id)?.outcome
  }

  skip(id: RowId, reason: string): void {
    this.set(id, { outcome: 'skip', detail: reason })
  }

  /** For a row that would mean nothing to this provider's users. */
  omit(id: RowId): void {
    this.results.set(id, null)
  }

  genuine(id: RowId, exchange: Outcome, isAccepted: boolean): void {
    const verb = isAccepted ? 'Accepted with' : isCrash(exchange) ? 'Failed with' : 'Refused with'
    this.set(id, {
      outcome: isAccepted ? 'pass' : 'fail',
      detail: `${verb} ${describeAnswer(exchange)}.`,
      exchange,
    })
  }

  forged(id: RowId, exchange: Outcome, isAccepted: boolean): void {
    const answer = describeAnswer(exchange)
    if (isAccepted) this.set(id, { outcome: 'fail', detail: `Accepted with ${answer}.`, exchange })
    else if (!isCrash(exchange))
      this.set(id, { outcome: 'pass', detail: `Refused with ${answer}.`, exchange })
    else {
      const fault = 'crashes on a request that it should refuse'
      const isAboutSignature = !/body|timestamp/.test(id)
      const fix = isAboutSignature ? CRASH_FIX : 'Catch the error of a failed verification, and answer 401.'
      this.set(id, { outcome: 'fail', detail: `Failed with ${answer}.`, exchange, fault, fix })
    }
  }

  /** The finding takes the place of its rows' own, and its fix becomes theirs. */
  explain(finding: HandlerFinding): void {
    this.causes.push(finding)
  }

  /** Rows without a result were not reached. */
  probes(whyNotReached: string): ProbeView[] {
    return (Object.keys(ROWS) as RowId[]).flatMap((id) => {
      const result = this.results.has(id)
        ? this.results.get(id)
        : { outcome: 'skip' as const, detail: whyNotReached }
      if (!result) return []
      const { outcome, detail, exchange, fix }: Result = result
      const cause = this.causes.find(({ probeIds }) => probeIds.includes(id))
      return {
        id,
        group: ROWS[id].group,
        title: ROWS[id].title,
        outcome,
        detail,
        fix: outcome === 'fail' || outcome === 'warn' ? (cause?.fix ?? fix ?? ROWS[id].fix) : null,
        status: exchange?.answer?.status ?? null,
        durationMs: exchange?.durationMs ?? null,
        answer: exchange?.answer?.body.toString().slice(0, ANSWER_CHARACTERS) || null,
      }
    })
  }

  findings(): HandlerFinding[] {
    const own = new Map<string, HandlerFinding>()
    for (const id of this.unexplainedFailures()) {
      const result = this.results.get(id) as Result
      const row: Row = ROWS[id]
      const summary = `Your handler ${result.fault ?? row.fault}.`
      const finding = own.get(summary) ?? {
        code: result.fault ? 'handler_crashes' : `handler_${id}`,
        area: (!result.fault && row.area) || 'handler',
        proven: result.isProven ?? false,
        observed: true,
        summary,
        fix: result.fix ?? row.fix,
        probeIds: [],
      }
      finding.probeIds.push(id)
      own.set(summary, finding)
    }
    return [...this.causes, ...own.values()].toSorted(
      (one, other) => Number(other.proven) - Number(one.proven),
    )
  }
}
