import { expect, test } from 'vitest'
import { startApp } from '@/tests/support/app'
import { forwardingEndpoint, gate, startAnother } from '@/tests/support/forwarding'
import { eachDatabase } from '@/tests/support/use-product'
import { eventually } from '@/tests/support/wait'

const eventsSeenBy = (app) => app.seen.map(({ body }) => JSON.parse(body).id)

eachDatabase((product, dialect) => {
  /** A forward and a bulk replay of a, b and c, each waiting for the answer to b. */
  async function interrupt() {
    const { passed, open } = gate()
    const holdB = ({ body }) => (JSON.parse(body).id === 'b' ? passed : {})
    const [forwarded, replayed] = [await startApp(holdB), await startApp(holdB)]
    const { endpoint, deliver, reaches } = await forwardingEndpoint(product, {
      url: forwarded.url,
      concurrency: 1,
    })
    const deliveries = [await deliver({ id: 'a' }), await deliver({ id: 'b' }), await deliver({ id: 'c' })]
    const bulk = await product.api('POST', '/bulk-replays', {
      url: replayed.url,
      filter: { endpointId: endpoint.id },
    })
    await reaches(deliveries[0], { state: 'delivered' })
    await eventually(() => forwarded.seen.length === 2 && replayed.seen.length === 2)
    async function finish() {
      for (const delivery of deliveries) await reaches(delivery, { state: 'delivered' })
      await eventually(async () => (await product.api('GET', `/bulk-replays/${bulk.id}`)).state === 'done')
      return [eventsSeenBy(forwarded).sort().join(''), eventsSeenBy(replayed).join('')]
    }
    return { open, finish }
  }

  test('after a crash, only the request in flight is repeated', { timeout: 150_000 }, async () => {
    const { open, finish } = await interrupt()
    await product.stop('SIGKILL')
    open()
    await product.start()
    expect(await finish()).toEqual(['abbc', 'abbc'])
  })

  test('a stop finishes the request in flight, and repeats nothing', async () => {
    const { open, finish } = await interrupt()
    const stopped = product.stop('SIGTERM')
    await eventually(() =>
      product.call('GET', '/endpoints').then(
        () => false,
        () => true,
      ),
    )
    open()
    expect(await stopped).toBe(0)
    await product.start()
    expect(await finish()).toEqual(['abc', 'abc'])
  })

  if (dialect !== 'postgresql') return

  test('of two replicas, one takes each forward and each bulk replay', async () => {
    const replica = await startAnother(product.settings)
    const [forwarded, replayed] = [await startApp(), await startApp()]
    const { endpoint, event } = await forwardingEndpoint(product, { url: forwarded.url })
    const ids = Array.from({ length: 300 }, (_, at) => `event-${at}`)
    await Promise.all(
      ids.map(async (id, at) => (at % 2 ? product : replica).send(endpoint, await event({ id }))),
    )
    const input = { url: replayed.url, filter: { endpointId: endpoint.id }, ratePerSecond: 100 }
    const bulk = await product.api('POST', '/bulk-replays', input)
    await eventually(async () => (await product.api('GET', `/bulk-replays/${bulk.id}`)).state === 'done')
    await eventually(async () =>
      (await product.api('GET', '/forwarding')).data.every(({ pending }) => pending === 0),
    )
    for (const app of [forwarded, replayed]) expect(eventsSeenBy(app).sort()).toEqual(ids.toSorted())
  })

  test('each replica forwards, and none takes a job that the other holds', async () => {
    await startAnother(product.settings)
    const { passed, open } = gate()
    const app = await startApp(() => passed)
    const { deliver, reaches } = await forwardingEndpoint(product, { url: app.url, concurrency: 1 })
    const deliveries = [await deliver({ id: 'a' }), await deliver({ id: 'b' })]
    await eventually(() => app.seen.length === 2)
    open()
    for (const delivery of deliveries) await reaches(delivery, { state: 'delivered', attempts: 1 })
    expect(eventsSeenBy(app).sort()).toEqual(['a', 'b'])
  })
})
