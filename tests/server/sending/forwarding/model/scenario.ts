import { setTimeout as sleep } from 'node:timers/promises'
import { expect } from 'vitest'
import { startApp } from '@/tests/support/app'
import { skipLeaseWait } from '@/tests/support/forwarding'
import type { Product } from '@/tests/support/product'
import { senderFor } from '@/tests/support/senders'
import { eventually } from '@/tests/support/wait'

/** Long enough for the next step to meet a request in flight. */
const APP_DELAY_MS = 15

/** What the model knows of one of the provider's events. */
export interface Event {
  id: string
  note: string
  /** Nobody who holds the secret sent it. */
  isForged?: boolean
  /** Its first valid delivery. */
  originalId?: string
  /** Hookproof has promised it to the app. */
  isOwed?: boolean
  /** How many forwards the app had taken when the user marked it as handled. */
  handledAfter?: number
  /** What the app took, with a 200. */
  arrivals: { isForward: boolean; deliveryId: unknown; verdict: unknown; afterKills: number }[]
}

export const forwardsOf = ({ arrivals }: Event) => arrivals.filter(({ isForward }) => isForward)

/** One endpoint with its provider and app, and the model of what the app is owed. */
export class Scenario {
  events: Event[] = []
  eventOfDelivery = new Map<string, Event>()
  private eventOfBody = new Map<string, Event>()
  isForwarding = true
  isPaused = false
  isAppUp = true
  hadAgeLimit = false
  kills = 0
  app: Awaited<ReturnType<typeof startApp>>
  endpoint: { id: string; slug: string }
  sender: ReturnType<typeof senderFor>
  /** The one that the provider signs with now. */
  secret: string

  constructor(
    public product: Product,
    public setup,
  ) {
    this.sender = senderFor(setup.provider)
    this.secret = this.sender.secret
  }

  static async start(product: Product, setup) {
    const scenario = new Scenario(product, setup)
    scenario.app = await startApp((seen) => scenario.answerAsApp(seen))
    scenario.endpoint = await product.createEndpoint({
      ...scenario.sender.settings,
      onFailure: setup.onFailure,
    })
    await scenario.saveForward()
    return scenario
  }

  private answerAsApp({ body, headers }) {
    if (!this.isAppUp) return sleep(APP_DELAY_MS, { status: 503 })
    this.eventOfBody.get(String(body)).arrivals.push({
      isForward: 'hookproof-attempt' in headers,
      deliveryId: headers['hookproof-delivery'],
      verdict: headers['hookproof-verdict'],
      afterKills: this.kills,
    })
    return sleep(APP_DELAY_MS, { body: 'SUCCESS' })
  }

  post(path: string, body = {}) {
    return this.product.api('POST', `/endpoints/${this.endpoint.id}${path}`, body)
  }

  patch(body: object) {
    return this.product.api('PATCH', `/endpoints/${this.endpoint.id}`, body)
  }

  saveForward() {
    const { signing, retrySeconds } = this.setup
    const forward = { url: this.app.url, signing, retrySeconds, paused: this.isPaused }
    return this.patch({ forward: this.isForwarding ? forward : null })
  }

  async list(query = '') {
    return (await this.product.api('GET', `/deliveries?endpointId=${this.endpoint.id}&limit=1000&${query}`))
      .data
  }

  /** Null if retention has deleted the delivery, which it may do at any moment. */
  async onDelivery(method: string, id: string, path = '', body?: object) {
    const { status, text } = await this.product.call(method, `/deliveries/${id}${path}`, body)
    if (status === 404) return null
    expect(status, `${method} ${path}: ${text}`).toBeLessThan(300)
    return JSON.parse(text)
  }

  newEvent(more: Partial<Event> = {}) {
    const number = this.events.length
    // PayPorter does not promise that an id names one event.
    const id = `event-${this.setup.provider === 'payporter' ? number % 3 : number}`
    this.events.push({ id, note: `note ${number}`, arrivals: [], ...more })
    return this.events[number]
  }

  /** Gives the stored delivery's id, or nothing if the server died first. */
  async send(event: Event) {
    const { id, note, isForged } = event
    const request = await this.sender.event({ id, note, secret: isForged ? 'not-the-secret' : this.secret })
    this.eventOfBody.set(String(request.body), event)
    const answer = await this.product.send(this.endpoint, request).catch(() => null)
    if (!answer) return
    const deliveryId = String(answer.headers['hookproof-delivery'])
    this.eventOfDelivery.set(deliveryId, event)
    return deliveryId
  }

  /** Sends the event, and notes what the answer promises. */
  async deliver(event: Event) {
    await this.noteAnswered(await this.send(event))
  }

  async noteAnswered(deliveryId: string) {
    const delivery = await this.onDelivery('GET', deliveryId)
    if (delivery?.verdict === 'valid') await this.noteValid(delivery, this.isForwarding)
  }

  /** The one exception to the promise is a duplicate whose original has been deleted. */
  async noteValid({ id, duplicateOf }, isPromised: boolean) {
    const event = this.eventOfDelivery.get(id)
    if (!event) return
    const originalId = duplicateOf ?? id
    event.originalId ??= originalId
    expect(originalId, 'an event has one original').toBe(event.originalId)
    expect(
      this.events.filter((other) => other.originalId === originalId),
      'distinct events',
    ).toEqual([event])
    const original = isPromised && (await this.onDelivery('GET', originalId))
    if (!original) return
    // Checked at once, since a later resend or replay would cover it up.
    expect(original.forwarding, 'a promised event has a job').not.toBeNull()
    event.isOwed = true
  }

  async restart(signal: NodeJS.Signals) {
    await this.product.stop(signal)
    if (signal === 'SIGKILL') {
      // Whatever the dead server had already sent belongs before the kill.
      await eventually(async () => (await this.app.countConnections()) === 0)
      this.kills += 1
      await skipLeaseWait(this.product)
    }
    await this.product.start()
  }
}
