import type { DeliverySummary } from '@/lib/contract/delivery'
import { type CursorView, KEPT_REMOVALS } from '@/lib/contract/listening'
import type { VerifiedEvent } from '@/lib/contract/stream'
import type { Api } from '../../api/api'
import { CommandError, EXIT } from '../../output/exit'
import { type Choice, whySkipped } from './choose-deliveries'
import { type Position, savePosition } from './cursor-file'
import { type PassOnSettings, type Passed, passOn } from './pass-on'
import { PassedEvents } from './passed-events'
import { readEvents } from './read-events'

/** A delivery that has waited longer, as behind a slow app, counts as backlog too. */
const PROMPT_MS = 3000

interface Settings extends PassOnSettings {
  api: Api
  endpointId: string
  choice: Choice
  cursorFile: string
  silenceSeconds: number
}

/** The server no longer has the delivery, or will not hand it over. It is then skipped. */
const isRefusal = (error: unknown): error is CommandError =>
  error instanceof CommandError && error.exitCode === EXIT.refused

function describeDeleted(count: number): string {
  const amount = count >= KEPT_REMOVALS ? `At least ${count}` : String(count)
  return `${amount} that arrived meanwhile ${count === 1 ? 'has' : 'have'} been deleted, and cannot be passed on.`
}

/** Holds the position across connections. It moves only once the app has had a delivery: at least once, in order. */
export class Listener {
  private unreported: Passed | null = null
  private readonly passedEvents: PassedEvents

  constructor(
    private readonly settings: Settings,
    private position: Position,
  ) {
    this.passedEvents = new PassedEvents(settings.api, settings.stopped)
  }

  /** Runs one connection until it fails. `onReady` gets the size of the backlog, and `onProgress` each later event. */
  async connect(onReady: (backlogCount: number) => void, onProgress: () => void): Promise<void> {
    const { api, endpointId, silenceSeconds, stopped: signal } = this.settings
    await this.report()
    const start = await api.call<CursorView>(`/endpoints/${endpointId}/cursor`, {
      query: { cursor: this.position.cursor, after: this.position.after },
      signal,
    })
    const skewMs = Date.parse(start.now) - Date.now()
    if (start.deletedCount > 0) this.settings.log.state('note', describeDeleted(start.deletedCount))
    // Without a backlog, moving on to now keeps the deleted ones from being counted again.
    const isResumed = start.backlogCount > 0 || (start.cursor === this.position.cursor && !start.deletedCount)
    const cursors = {
      cursor: start.cursor,
      verifiedCursor: this.position.verifiedCursor ?? start.verifiedCursor,
    }
    this.moveTo({ ...cursors, after: (isResumed && this.position.after) || start.now })

    const events = readEvents(api, { endpointId, ...cursors }, silenceSeconds, signal)
    for await (const { event, id, data } of events) {
      if (event === 'delivery') {
        const delivery = JSON.parse(data) as DeliverySummary
        const hasWaited = Date.now() + skewMs - Date.parse(delivery.receivedAt) > PROMPT_MS
        const isBacklog = Number(id) <= start.latest || hasWaited
        const next = { cursor: Number(id), after: delivery.receivedAt }
        await this.handle(delivery, next, isBacklog, this.settings.choice)
      }
      if (event === 'verified') await this.handleVerified(JSON.parse(data) as VerifiedEvent)
      // If the endpoint was deleted, this call fails and ends the command.
      if (event === 'changed' && data.includes('"endpoints"'))
        await api.call(`/endpoints/${endpointId}`, { signal })
      if (event === 'ready') onReady(start.backlogCount)
      else onProgress()
    }
  }

  /** Of an event's refused attempts, which all turn valid together, the app gets one. */
  private async handleVerified({ delivery, firstVerdict, verifiedCursor }: VerifiedEvent): Promise<void> {
    const { choice } = this.settings
    if (delivery && !choice.verdict.some((verdict) => verdict === firstVerdict))
      await this.handle(delivery, { verifiedCursor }, true, { ...choice, skipDuplicates: true })
    else this.moveTo({ verifiedCursor })
  }

  private async handle(
    delivery: DeliverySummary,
    next: Position,
    isBacklog: boolean,
    choice: Choice,
  ): Promise<void> {
    const { duplicateOf } = delivery
    let reason = whySkipped(choice, delivery)
    if (reason === null && choice.skipDuplicates && duplicateOf && (await this.passedEvents.has(duplicateOf)))
      reason = `a duplicate of ${duplicateOf}`
    try {
      if (reason === null) this.unreported = await passOn(this.settings, delivery, isBacklog)
    } catch (error) {
      if (!isRefusal(error)) throw error
      reason = error.message
    }
    if (this.unreported) this.passedEvents.note(delivery, this.unreported.outcome.answer?.status ?? null)
    this.moveTo(next)
    if (reason === null) await this.report()
    else this.settings.log.skipped(delivery, reason)
  }

  /** If the server is gone by now, the answer is kept for the next connection, and the app is not asked again. */
  private async report(): Promise<void> {
    if (!this.unreported) return
    const { sender, log } = this.settings
    const { delivery, handover, outcome } = this.unreported
    try {
      log.forwarded(delivery, await sender.report(delivery.id, handover, outcome))
    } catch (error) {
      if (!(error instanceof CommandError) || error.exitCode === EXIT.unreachable) throw error
      log.state('note', `The app got ${delivery.id}, but its answer was not recorded. ${error.message}`)
    }
    this.unreported = null
  }

  private moveTo(next: Position): void {
    this.position = { ...this.position, ...next }
    savePosition(this.settings.cursorFile, this.settings.endpointId, this.position)
  }
}
