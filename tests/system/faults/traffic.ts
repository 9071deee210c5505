import { setTimeout as sleep } from 'node:timers/promises'
import { expect, onTestFinished } from 'vitest'
import { startApp } from '@/tests/support/app'
import type { Product } from '@/tests/support/product'
import { senderFor } from '@/tests/support/senders'
import { eventually } from '@/tests/support/wait'

const SENDERS = 8
const PAUSE_MS = 20

/** Senders that retry as providers do, to an endpoint that forwards. `settle()` stops them and checks the books. */
export async function startTraffic(product: Product) {
  const app = await startApp()
  const { settings, event } = senderFor('wipay')
  const forward = { url: app.url, retrySeconds: Array(100).fill(1) }
  const endpoint = await product.createEndpoint({ ...settings, toleranceSeconds: 86_400, forward })
  const acknowledged = new Map<string, { eventId: string; body: string }>()
  const statuses = new Map<number, number>()
  let isOver = false

  const senders = Array.from({ length: SENDERS }, async () => {
    for (let sent = await event(); !isOver; await sleep(PAUSE_MS)) {
      const answer = await product.send(endpoint, sent).catch(() => null)
      if (answer) statuses.set(answer.status, (statuses.get(answer.status) ?? 0) + 1)
      if (answer?.status !== 200) continue
      acknowledged.set(String(answer.headers['hookproof-delivery']), {
        eventId: sent.id,
        body: String(sent.body),
      })
      sent = await event()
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

    async settle() {
      await stop()
      const pending = `/deliveries?endpointId=${endpoint.id}&forwarding=pending&limit=1`
      await eventually(async () => (await product.api('GET', pending)).data.length === 0, 240_000)
      const rows = await storedRows()
      const stored = new Set(rows.map(({ id }) => id))
      const originals = rows.filter(({ duplicateOf }) => duplicateOf === null)
      // The app gets the stored bytes, so this also proves that each body was kept whole.
      const forwarded = new Set(app.seen.map(({ body }) => String(body)))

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
        [...acknowledged.values()].filter(({ body }) => !forwarded.has(body)),
        'never forwarded',
      ).toEqual([])
      return {
        acknowledged: acknowledged.size,
        stored: rows.length,
        forwards: app.seen.length,
        events: originals.length,
      }
    },
  }
}
