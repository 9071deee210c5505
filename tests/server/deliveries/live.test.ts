import { expect, test } from 'vitest'
import { follow } from '@/tests/support/stream'
import { eachDatabase } from '@/tests/support/use-product'
import { eventually } from '@/tests/support/wait'

eachDatabase((product) => {
  const sendMany = (endpoint, count: number) =>
    Promise.all(
      Array.from(
        { length: count },
        async () => (await product.send(endpoint, {})).headers['hookproof-delivery'],
      ),
    )

  test('a stream has only its endpoint’s new deliveries, and resumes after its cursor', async () => {
    const [mine, other] = [await product.createEndpoint(), await product.createEndpoint()]
    await sendMany(mine, 1)
    const stream = await follow(product, `?endpointId=${mine.id}`)
    await sendMany(other, 1)
    const [first] = await sendMany(mine, 1)
    const { id, cursor } = await eventually(() => stream.events('delivery')[0])
    expect(id).toBe(first)

    const missed = []
    for (let round = 0; round < 6; round++) missed.push(...(await sendMany(mine, 100)))
    const resumed = await follow(product, `?endpointId=${mine.id}&cursor=0`, { 'Last-Event-ID': cursor })
    await eventually(() => resumed.events('delivery').length >= missed.length)
    expect(
      resumed
        .events('delivery')
        .map((event) => event.id)
        .sort(),
    ).toEqual(missed.sort())
  })

  test('a cursor from beyond the latest delivery, as after a restore, misses nothing new', async () => {
    const stream = await follow(product, '?cursor=999999')
    const [id] = await sendMany(await product.createEndpoint(), 1)
    expect((await eventually(() => stream.events('delivery')[0])).id).toBe(id)
  })

  test('a stream says when an endpoint changed', async () => {
    const stream = await follow(product)
    await product.createEndpoint()
    await eventually(() => stream.events('changed').some(({ topic }) => topic === 'endpoints'))
  })

  test('paging visits every delivery once, while more arrive', async () => {
    const endpoint = await product.createEndpoint()
    const sent = await sendMany(endpoint, 25)
    const seen = []
    for (let cursor = ''; cursor !== null; await sendMany(endpoint, 1)) {
      const page = await product.api('GET', `/deliveries?endpointId=${endpoint.id}&limit=5&cursor=${cursor}`)
      seen.push(...page.data.map(({ id }) => id))
      cursor = page.nextCursor
    }
    expect(seen).toEqual(sent.sort().reverse())
  })

  test('waiting gives the next delivery that matches, or 204', async () => {
    const [endpoint, other] = [await product.createEndpoint(), await product.createEndpoint()]
    const before = await product.deliver(endpoint, {})
    const path = `/deliveries/next?endpointId=${endpoint.id}&after=${before.id}`
    expect((await product.call('GET', `${path}&timeoutSeconds=0`)).status).toBe(204)
    const waiting = product.api('GET', path)
    await product.deliver(other, {})
    const next = await product.deliver(endpoint, { method: 'PUT' })
    expect(await waiting).toMatchObject({ id: next.id, method: 'PUT' })
  })
})
