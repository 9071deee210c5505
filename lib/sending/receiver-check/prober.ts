import type { HandlerFinding } from '@/lib/contract/receiver-check'
import { createOutboundClient, type OutboundClient, type Outcome } from '@/lib/runtime/outbound/client'
import { isAcknowledged } from '@/lib/signatures/providers/acknowledge'
import type { Provider } from '@/lib/signatures/providers/provider'
import { endToEndHeaders } from '@/lib/wire/end-to-end-headers'
import { findHeader, withHeader, type WireRequest } from '@/lib/wire/request'

const PROBE_HEADER = 'Hookproof-Probe'

/** Stands in where a provider states no time limit. */
export const USUAL_LIMIT_SECONDS = 10
/** Waiting a little past the limit tells a slow handler from a hung one. */
const GRACE_MS = 2000
const MAX_TIMEOUTS = 3
const MAX_DURATION_MS = 120_000
const SOUNDS_LIKE_REFUSAL = /fail|error|invalid|denied|unauthori|forbidden|mismatch|bad/i

export interface Reach {
  allowsPrivateTargets: boolean
  /** Any of these ends the check. */
  stops: AbortSignal[]
}

/** Ends a check early, with the one finding that says why. */
export class Halt extends Error {
  constructor(
    readonly code: string,
    summary: string,
    readonly fix: string,
    readonly area: HandlerFinding['area'] = 'handler',
    readonly probeIds: string[] = [],
  ) {
    super(summary)
  }
}

/** Sends marked probes one at a time, and stops when going on would prove nothing or take too long. */
export class Prober {
  requestCount = 0
  hasAnswered = false
  private readonly client: OutboundClient
  private readonly startMs = Date.now()
  private readonly stopped = new AbortController()
  private readonly stop = (): void => this.stopped.abort()
  private timeoutCount = 0
  private hasSentExactBody = false
  private previous = ''

  constructor(
    private readonly provider: Provider,
    private readonly reach: Reach,
  ) {
    const timeoutMs = (provider.acknowledge.withinSeconds ?? USUAL_LIMIT_SECONDS) * 1000 + GRACE_MS
    this.client = createOutboundClient({ allowsPrivateTargets: reach.allowsPrivateTargets, timeoutMs })
    for (const signal of reach.stops) signal.addEventListener('abort', this.stop)
    if (reach.stops.some(({ aborted }) => aborted)) this.stop()
  }

  get elapsedMs(): number {
    return Date.now() - this.startMs
  }

  async send(probeId: string, request: WireRequest): Promise<Outcome> {
    if (this.timeoutCount >= MAX_TIMEOUTS || this.elapsedMs > MAX_DURATION_MS) {
      const summary = 'The handler is too slow to answer, or often gives no answer, so the check stopped.'
      throw new Halt('handler_too_slow', summary, 'Answer every request at once, also after an exception.')
    }
    this.requestCount += 1
    const headers = withHeader(endToEndHeaders(request.headers), PROBE_HEADER, probeId)
    if (!findHeader(headers, 'user-agent')) headers.push(['User-Agent', 'Hookproof receiver check'])
    const outcome = await this.client.send({ ...request, headers }, this.stopped.signal)
    this.note(outcome)
    this.previous = probeId
    return outcome
  }

  /** Whether the handler took the event, even if it then said so in the wrong way. */
  accepts({ answer }: Outcome): boolean {
    if (!answer) return false
    if (isAcknowledged(this.provider, { ...answer, durationMs: 0 })) return answer.status < 300
    if (answer.status >= 300) return false
    if (this.provider.acknowledge.body === undefined) return true
    // Where the body is the acknowledgement, a handler may refuse with status 200 and another body.
    return !this.hasSentExactBody && !SOUNDS_LIKE_REFUSAL.test(answer.body.toString())
  }

  close(): Promise<void> {
    for (const signal of this.reach.stops) signal.removeEventListener('abort', this.stop)
    return this.client.close()
  }

  private note({ answer, failure }: Outcome): void {
    if (answer) {
      this.hasAnswered = true
      this.hasSentExactBody ||= answer.body.toString() === this.provider.acknowledge.body
      if (answer.status !== 429) return
      const summary = `The handler answered 429 to request ${this.requestCount}, so its answers no longer say what it verifies.`
      throw new Halt(
        'rate_limited',
        summary,
        'Lift the rate limit for this check. A provider sends bursts too.',
      )
    }
    if (failure.code === 'cancelled') throw new Halt('cancelled', 'The check was stopped.', 'Run it again.')
    if (failure.code === 'timeout') this.timeoutCount += 1
    else if (failure.code === 'connection_reset' && this.hasAnswered) return
    else if (this.hasAnswered) {
      const summary = `The handler went away after the probe "${this.previous}". ${failure.message}`
      throw new Halt(
        'handler_died',
        summary,
        'Look for an uncaught exception in its log: one request can end the process.',
      )
    } else {
      const fix =
        'Start the handler, and check its URL. The requests come from the machine that runs this check.'
      throw new Halt('handler_unreachable', `The handler cannot be reached. ${failure.message}`, fix, 'url')
    }
  }
}
