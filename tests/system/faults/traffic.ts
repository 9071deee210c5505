import { setTimeout as sleep } from 'node:timers/promises'
import { expect, onTestFinished } from 'vitest'
import { startApp } from '@/tests/support/app'
import type { Product } from '@/tests/support/product'
import { senderFor } from '@/tests/support/senders'
import { eventually } from '@/tests/support/wait'

const SENDERS = 8
const PAUSE_MS = 20
const PAUSE_WHILE_DOWN_MS = 150
/** A provider also repeats events that were acknowledged. */
const REPEAT_EVERY = 10

/** Senders that retry as providers do, to an endpoint that forwards. `settle()` stops them and checks the books. */
export async function startTraffic(product: Product) {
  let kills = 0
  /** What the app received, by body. It gets the stored bytes, so a match also proves that they were kept whole. */
  const received = new Map<string, { deliveryId: unknown; afterKills: number }[]>()
  const app = await startApp(({ body, headers }) => {
    const arrival = { deliveryId: headers['hookproof-delivery'], afterKills: kills }
    received.set(String(body), [...(received.get(String(body)) ?? []), arrival])
    return {}
  })
  const { settings, event } = senderFor('wipay')
  const forward = { url: app.url, retrySeconds: Array(100).fill(1) }
  const endpoint = await product.createEndpoint({ ...settings, toleranceSeconds: 86_400, forward })
  const acknowledged = new Map<string, { eventId: string; body: string }>()
  const statuses = new Map<number, number>()
  let atKill = { acknowledged: 0, received: 0 }
  let isOver = false

  const senders = Array.from({ length: SENDERS }, async () => {
    for (let sent = await event(); !isOver; await sleep(PAUSE_MS)) {
      const answer = await product.send(endpoint, sent).catch(() => null)
      if (answer) statuses.set(answer.status, (statuses.get(answer.status) ?? 0) + 1)
      else await sleep(PAUSE_WHILE_DOWN_MS)
      if (answer?.status !== 200) continue
      acknowledged.set(String(answer.headers['hookproof-delivery']), {
        eventId: sent.id,
        body: String(sent.body),
      })
      if (acknowledged.size % REPEAT_EVERY !== 0) sent = await event()
    }
  })
  const stop = () => ((isOver = true), Promise.all(senders))
  onTestFinished(async () => void (await stop()))

  async function storedRows() {
    const rows = []
    for (let cursor = ''; cursor !== null;) {
      const page = await product.api(
        'GET',
        `/deliveries?endpointId=${endpoint.id}&limit=1000&cursor=${cursor}`,
      )
      rows.push(...page.data)
      cursor = page.nextCursor
    }
    return rows
  }

  return {
    /** Waits until `count` more answers have had this status. */
    async sees(status: number, count = 1) {
      const wanted = (statuses.get(status) ?? 0) + count
      await eventually(() => (statuses.get(status) ?? 0) >= wanted, 100_000)
    },

    /** Waits until the running server has both acknowledged and forwarded something. */
    async flows() {
      await eventually(
        () => acknowledged.size > atKill.acknowledged && app.seen.length > atKill.received,
        100_000,
      )
    },

    async kill() {
      await product.stop('SIGKILL')
      // Whatever the dead server had already sent belongs before the kill.
      await eventually(async () => (await app.countConnections()) === 0)
      kills += 1
      atKill = { acknowledged: acknowledged.size, received: app.seen.length }
    },

    async settle() {
      await stop()
      const pending = `/deliveries?endpointId=${endpoint.id}&forwarding=pending&limit=1`
      await eventually(async () => (await product.api('GET', pending)).data.length === 0, 240_000)
      const rows = await storedRows()
      const stored = new Set(rows.map(({ id }) => id))
      const originals = rows.filter(({ duplicateOf }) => duplicateOf === null)
      const originalOf = new Map(originals.map(({ eventId, id }) => [eventId, id]))
      const arrivals = [...received.values()]

      expect([...statuses.keys()].filter((status) => status !== 200 && status !== 503)).toEqual([])
      expect(
        [...acknowledged.keys()].filter((id) => !stored.has(id)),
        'acknowledged but lost',
      ).toEqual([])
      expect(originals.length, 'one original for each event').toBe(
        new Set(rows.map(({ eventId }) => eventId)).size,
      )
      expect(
        originals.filter(({ forwarding }) => forwarding !== 'delivered'),
        'jobs that vanished',
      ).toEqual([])
      expect(
        [...acknowledged.values()].filter(({ body }) => !received.has(body)),
        'never reached the app',
      ).toEqual([])
      expect(
        arrivals.filter((list) => new Set(list.map(({ afterKills }) => afterKills)).size < list.length),
        'repeated without a kill in between',
      ).toEqual([])
      expect(
        [...received].filter(([body, list]) =>
          list.some(({ deliveryId }) => deliveryId !== originalOf.get(JSON.parse(body).id)),
        ),
        'not marked with the id of its first delivery',
      ).toEqual([])
      return {
        acknowledgedDeliveries: acknowledged.size,
        acknowledgedEvents: new Set([...acknowledged.values()].map(({ eventId }) => eventId)).size,
        storedDeliveries: rows.length,
        storedEvents: originals.length,
        eventsAtApp: received.size,
        eventsRepeatedAtApp: arrivals.filter((list) => list.length > 1).length,
        requestsAtApp: app.seen.length,
      }
    },
  }
}
