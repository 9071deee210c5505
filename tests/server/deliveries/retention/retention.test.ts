import { expect, test } from 'vitest'
import { startApp } from '@/tests/support/app'
import { forwardingEndpoint } from '@/tests/support/forwarding'
import { newSecret, senderFor } from '@/tests/support/senders'
import { eachDatabase } from '@/tests/support/use-product'
import { eventually } from '@/tests/support/wait'

eachDatabase((product) => {
  const idsOf = async ({ id }) =>
    (await product.api('GET', `/deliveries?endpointId=${id}&limit=1000`)).data.map((row) => row.id)
  const limit = ({ id }, retention: object) => product.api('PATCH', `/endpoints/${id}`, { retention })

  test('a count keeps the newest, over several slices, and leaves other endpoints alone', async () => {
    const [limited, other] = [await product.createEndpoint(), await product.createEndpoint()]
    await product.send(other, {})
    for (let round = 0; round < 5; round++)
      await Promise.all(Array.from({ length: 90 }, () => product.send(limited, {})))
    const newest = (await idsOf(limited)).slice(0, 7)
    await limit(limited, { maxCount: 7, maxAgeDays: 30 })
    await eventually(async () => (await idsOf(limited)).length <= 7)
    expect(await idsOf(limited)).toEqual(newest)
    expect(await idsOf(other)).toHaveLength(1)
  })

  test('an age deletes what is older, but not what still waits to be forwarded', async () => {
    const app = await startApp(() => ({ status: 503 }))
    const { settings, event } = senderFor('wipay')
    const endpoint = await product.createEndpoint({
      ...settings,
      forward: { url: app.url, retrySeconds: [3600] },
    })
    const waiting = await product.deliver(endpoint, await event())
    await product.deliver(endpoint, {})
    await limit(endpoint, { maxAgeDays: 1e-9 })
    await eventually(async () => (await idsOf(endpoint)).length < 2)
    expect(await idsOf(endpoint)).toEqual([waiting.id])
    expect((await product.api('GET', '/storage')).usedBytes).toBeGreaterThan(10_000)
  })

  test('a count limits valid deliveries and the others apart', async () => {
    const { endpoint, deliver } = await forwardingEndpoint(product, null)
    const valid = [await deliver(), await deliver(), await deliver()]
    const junk = []
    for (let sent = 0; sent < 6; sent++) junk.push(await product.deliver(endpoint, { method: 'GET' }))
    await limit(endpoint, { maxCount: 2 })
    await eventually(async () => (await idsOf(endpoint)).length <= 4)
    expect((await idsOf(endpoint)).sort()).toEqual(
      [...valid.slice(1), ...junk.slice(4)].map(({ id }) => id).sort(),
    )
  })

  test('a count spares what the app is owed, and an age that takes it says so', async () => {
    const app = await startApp(() => ({ status: 503 }))
    const { endpoint, deliver, change, reaches } = await forwardingEndpoint(product, {
      url: app.url,
      retrySeconds: [],
    })
    const [gaveUp, handled] = [await deliver(), await deliver()]
    for (const delivery of [gaveUp, handled]) await reaches(delivery, { state: 'exhausted' })
    await product.api('POST', `/deliveries/${handled.id}/forwarding/resolution`)
    await change({ paused: true })
    const stopped = await deliver()
    await change(null)
    await reaches(stopped, { state: 'stopped' })
    const newest = await deliver()
    await limit(endpoint, { maxCount: 1 })
    await eventually(async () => (await idsOf(endpoint)).length < 4)
    expect(await idsOf(endpoint)).toEqual([newest.id, stopped.id, gaveUp.id])

    await limit(endpoint, { maxAgeDays: 1e-9 })
    await eventually(async () => (await idsOf(endpoint)).length === 0)
    const health = async () =>
      (await product.api('GET', '/forwarding')).data.find((row) => row.endpointId === endpoint.id)
    expect(await health()).toMatchObject({ expired: 2, exhausted: 0, stopped: 0 })
    expect(
      await product.api('POST', `/endpoints/${endpoint.id}/forwarding/resolution`, { states: ['expired'] }),
    ).toEqual({ count: 2 })
    expect(await health()).toBeUndefined()
  })

  test('a count spares a refused event that turned valid, so that the provider’s retry reaches the app', async () => {
    const app = await startApp()
    const { endpoint, deliver, reaches } = await forwardingEndpoint(product, { url: app.url })
    const secret = newSecret()
    const refused = await deliver({ id: 'late', secret })
    await product.api('POST', `/endpoints/${endpoint.id}/secrets`, { secret })
    await product.api('POST', `/deliveries/${refused.id}/verifications`, {})
    for (let sent = 0; sent < 2; sent++) await reaches(await deliver(), { state: 'delivered' })
    await limit(endpoint, { maxCount: 1 })
    await eventually(async () => (await idsOf(endpoint)).length < 3)
    await deliver({ id: 'late', secret })
    await eventually(() => app.seen.find(({ headers }) => headers['hookproof-delivery'] === refused.id))
  })
})
