import { connect } from 'node:net'
import { expect, test } from 'vitest'
import { newSecret, senderFor } from '@/tests/support/senders'
import { eachDatabase, useProduct } from '@/tests/support/use-product'
import { eventually } from '@/tests/support/wait'

const MIB = 1024 * 1024

eachDatabase(
  (product) => {
    const counts = async (endpointId: string | null) =>
      (await product.api('GET', '/refusals')).data
        .filter((row) => row.endpointId === endpointId)
        .map(({ reason, count }) => [reason, count])

    test('an unknown slug is counted without its query, also across a restart', async () => {
      expect((await product.send({ slug: 'nobody' }, {}, '?key=hidden')).status).toBe(404)
      expect((await product.send({ slug: 'no%00body' }, {}, '?key=hidden')).status).toBe(404)
      expect(await product.stop('SIGTERM')).toBe(0)
      await product.start()
      expect(await counts(null)).toEqual([['unknown_endpoint', 2]])
      expect(JSON.stringify(await product.api('GET', '/refusals'))).not.toContain('hidden')
    })

    test('a body one byte over the limit is refused, declared or not', async () => {
      const endpoint = await product.createEndpoint()
      const statusOf = async (headers, size: number) =>
        (await product.send(endpoint, { headers, body: Buffer.alloc(size) })).status
      expect(await statusOf({}, 5000)).toBe(200)
      expect(await statusOf({}, 5001)).toBe(413)
      expect(await statusOf({ 'Transfer-Encoding': 'chunked' }, 5001)).toBe(413)
      expect(await statusOf({}, 8 * MIB)).toBe(413)
      expect(await statusOf({ 'Content-Length': String(2 ** 40) }, 0)).toBe(413)
      expect(await counts(endpoint.id)).toEqual([['too_large', 4]])
      expect((await product.api('GET', `/deliveries?endpointId=${endpoint.id}`)).data).toHaveLength(1)
    })

    test('failures past the budget get 429, even with "accept", and valid events still get in', async () => {
      const { settings, event } = senderFor('wipay')
      const endpoint = await product.createEndpoint({ ...settings, onFailure: 'accept' })
      const statuses = []
      for (let n = 0; n < 4; n++)
        statuses.push(
          (await product.send(endpoint, await event({ secret: newSecret(), body: 'x'.repeat(4000) }))).status,
        )
      expect(statuses).toEqual([200, 200, 429, 429])
      expect((await product.deliver(endpoint, await event({ body: 'x'.repeat(4000) }))).verdict).toBe('valid')
      expect(await counts(endpoint.id)).toEqual([['over_budget', 2]])
    })
  },
  { HOOKPROOF_MAX_BODY_BYTES: '5000', HOOKPROOF_FAILURE_BUDGET_BYTES: '12000' },
)

const roomy = useProduct({ HOOKPROOF_MAX_BODY_BYTES: String(8 * MIB) })

test('while unfinished bodies fill the memory bound, large ones get 503 and small ones get in', async () => {
  const endpoint = await roomy.createEndpoint()
  const statusOf = async (size: number) => (await roomy.send(endpoint, { body: Buffer.alloc(size) })).status
  const stalled = [1, 2].map(() => {
    const socket = connect(Number(new URL(roomy.url).port), '127.0.0.1').on('error', () => {})
    socket.write(`POST /in/${endpoint.slug} HTTP/1.1\r\nHost: a\r\nContent-Length: ${8 * MIB}\r\n\r\n`)
    return socket
  })
  await Promise.all(stalled.map((socket) => new Promise((sent) => socket.write(Buffer.alloc(6 * MIB), sent))))
  await eventually(async () => (await statusOf(8 * MIB)) === 503)
  expect(await statusOf(1000)).toBe(200)
  for (const socket of stalled) socket.destroy()
  await eventually(async () => (await statusOf(8 * MIB)) === 200)
})
