import { expect, test } from 'vitest'
import { startApp } from '@/tests/support/app'
import { senderFor } from '@/tests/support/senders'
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
})
