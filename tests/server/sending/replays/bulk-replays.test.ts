import { expect, test } from 'vitest'
import { startApp } from '@/tests/support/app'
import { forwardingEndpoint, gate } from '@/tests/support/forwarding'
import { newSecret } from '@/tests/support/senders'
import { eachDatabase } from '@/tests/support/use-product'
import { eventually } from '@/tests/support/wait'

const eventsSeenBy = (app) => app.seen.map(({ body }) => JSON.parse(body).id)

eachDatabase((product) => {
  /** Three valid events, a forgery and a sample. */
  async function seed() {
    const { endpoint, deliver } = await forwardingEndpoint(product, null)
    const ids = []
    for (const id of ['a', 'b', 'forged', 'c'])
      ids.push((await deliver({ id, ...(id === 'forged' && { secret: newSecret() }) })).id)
    ids.push((await product.api('POST', `/endpoints/${endpoint.id}/samples`, {})).id)
    return { endpoint, ids, filter: { endpointId: endpoint.id } }
  }
  const start = (input) => product.api('POST', '/bulk-replays', { ratePerSecond: 100, ...input })
  const ended = ({ id }) =>
    eventually(async () => {
      const bulk = await product.api('GET', `/bulk-replays/${id}`)
      return bulk.state !== 'running' && bulk
    })

  test('the count comes first, and is of live deliveries unless others are asked for', async () => {
    const { ids, filter } = await seed()
    const preview = (scope) => product.api('POST', '/bulk-replays/previews', scope)
    for (const scope of [{ ids }, { filter }]) {
      expect(await preview(scope)).toMatchObject({ count: 4, notValid: 1, notLive: 1 })
      expect((await preview({ ...scope, anyOrigin: true })).count).toBe(5)
      expect((await preview({ ...scope, onlyValid: true })).count).toBe(3)
    }
    expect((await preview({ filter: { ...filter, origin: 'sample' } })).count).toBe(1)
  })

  test.each(['ids', 'filter'])('a replay by %s goes oldest first, and counts what failed', async (kind) => {
    const app = await startApp(({ body }) => ({ status: body.includes('forged') ? 401 : 200 }))
    const { ids, filter } = await seed()
    const bulk = await ended(
      await start({ url: app.url, ...(kind === 'ids' ? { ids: ids.toReversed() } : { filter }) }),
    )
    expect(eventsSeenBy(app)).toEqual(['a', 'b', 'forged', 'c'])
    expect(bulk).toMatchObject({
      state: 'done',
      total: 4,
      acknowledged: 3,
      failed: 1,
      lastFailure: { deliveryId: ids[2] },
    })
    expect((await product.api('GET', `/deliveries/${ids[0]}/attempts`)).data).toMatchObject([
      { kind: 'bulk' },
    ])
  })

  test('a failed delivery is re-signed only on confirmation', async () => {
    const app = await startApp()
    const fresh = { url: app.url, signing: 'fresh', filter: (await seed()).filter }
    expect((await product.problem('POST', '/bulk-replays', fresh)).code).toBe('confirmation_required')
    await ended(await start({ ...fresh, onlyValid: true }))
    expect(eventsSeenBy(app)).toEqual(['a', 'b', 'c'])
    expect((await ended(await start({ ...fresh, confirm: true }))).acknowledged).toBe(4)
  })

  test('a low rate holds the next request back, and no other bulk replay', async () => {
    const app = await startApp()
    const { filter } = await seed()
    const { id } = await start({ url: app.url, filter, ratePerSecond: 0.01 })
    await eventually(async () => (await product.api('GET', `/bulk-replays/${id}`)).acknowledged === 1)
    await ended(await start({ url: (await startApp()).url, filter }))
    expect(await product.api('POST', `/bulk-replays/${id}/cancellation`)).toMatchObject({
      state: 'cancelled',
      acknowledged: 1,
    })
  })

  test('nothing follows a cancellation, and a delivery deleted meanwhile is skipped', async () => {
    const { passed, open } = gate()
    const [cancelledApp, otherApp] = [await startApp(() => passed), await startApp(() => passed)]
    const { ids, filter } = await seed()
    const [cancelled, other] = [
      await start({ url: cancelledApp.url, filter }),
      await start({ url: otherApp.url, filter }),
    ]
    await eventually(() => cancelledApp.seen.length + otherApp.seen.length === 2)
    await product.api('POST', `/bulk-replays/${cancelled.id}/cancellation`)
    await product.api('DELETE', `/deliveries/${ids[1]}`)
    open()
    expect(await ended(other)).toMatchObject({ acknowledged: 3, skipped: 1 })
    expect(eventsSeenBy(cancelledApp)).toEqual(['a'])
  })

  test('a replay into its own endpoint does not feed itself', async () => {
    const { endpoint, filter } = await seed()
    expect(await ended(await start({ url: endpoint.url, filter }))).toMatchObject({
      acknowledged: 3,
      failed: 1,
    })
  })

  test.each([
    ['invalid_request', {}],
    ['invalid_request', { ids: ['dlv_1'], filter: {} }],
    ['invalid_request', { filter: { endpoint: 'misspelt' } }],
    ['invalid_request', { ids: ['dlv_1'], ratePerSecond: 0 }],
    ['nothing_to_replay', { ids: ['dlv_1'] }],
  ])('%s: %j', async (code, input) => {
    const { url } = await startApp()
    expect((await product.problem('POST', '/bulk-replays', { url, ...input })).code).toBe(code)
  })
})
