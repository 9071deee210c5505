import { expect, test } from 'vitest'
import { startApp } from '@/tests/support/app'
import { forwardingEndpoint, gate, startAnother } from '@/tests/support/forwarding'
import { newSecret, senderFor } from '@/tests/support/senders'
import { eachDatabase } from '@/tests/support/use-product'
import { eventually } from '@/tests/support/wait'

const DELIVERED = { state: 'delivered' }
const idsSeenBy = (app) => app.seen.map(({ headers }) => headers['hookproof-delivery'])

eachDatabase((product) => {
  const open = (forward) => forwardingEndpoint(product, forward)
  const healthOf = async ({ id }) =>
    (await product.api('GET', '/forwarding')).data.find(({ endpointId }) => endpointId === id)

  test('only a valid, live, first-seen event of a chosen type is forwarded, and the others say why not', async () => {
    const app = await startApp()
    const { endpoint, deliver, stateOf, reaches } = await open({
      url: app.url,
      eventTypes: ['payment.*', 'webhook.test'],
    })
    const event = await deliver({ id: 'one' })
    const others = {
      duplicate: await deliver({ id: 'one' }),
      failed: await deliver({ secret: newSecret() }),
      'event type': await deliver({ body: '{"id":"2","event":"withdrawal.paid"}' }),
      'test events': await deliver({ body: '{"id":"3","event":"webhook.test"}' }),
      samples: await product.api('POST', `/endpoints/${endpoint.id}/samples`, {}),
    }
    await reaches(event, DELIVERED)
    for (const [word, delivery] of Object.entries(others))
      expect(await stateOf(delivery)).toMatchObject({ state: null, reason: expect.stringContaining(word) })
    expect(idsSeenBy(app)).toEqual([event.id])
    expect(app.seen[0].body).toEqual((await product.call('GET', `/deliveries/${event.id}/body`)).body)
  })

  test('a failed delivery is forwarded by choice, as it came and marked as failed', async () => {
    const app = await startApp()
    const { endpoint, event, reaches } = await open({ url: app.url, signing: 'fresh', include: ['failed'] })
    const forged = await event({ secret: newSecret() })
    await reaches(
      await product.deliver(endpoint, {
        ...forged,
        headers: { ...forged.headers, 'hookproof-verdict': 'valid' },
      }),
      DELIVERED,
    )
    expect(app.seen[0].headers).toMatchObject({
      'x-wipay-webhook-signature': forged.headers['X-WiPay-Webhook-Signature'],
      'hookproof-verdict': 'mismatch',
    })
  })

  test('retries follow the schedule under one id, give up, and start again by hand', async () => {
    let status = 503
    const app = await startApp(() => ({ status }))
    const { endpoint, deliver, reaches } = await open({ url: app.url, retrySeconds: [0, 0.1] })
    const delivery = await deliver()
    await reaches(delivery, { state: 'exhausted', attempts: 3 })
    expect((await product.api('GET', `/forwarding/jobs?endpointId=${endpoint.id}`)).data).toMatchObject([
      { deliveryId: delivery.id, reason: 'The app answered 503.' },
    ])
    expect(await healthOf(endpoint)).toMatchObject({ pending: 0, exhausted: 1, lastDeliveredAt: null })

    expect(await product.api('POST', `/endpoints/${endpoint.id}/forwarding/retries`, {})).toEqual({
      count: 1,
    })
    await reaches(delivery, { state: 'exhausted', attempts: 6 })
    status = 200
    await product.api('POST', `/deliveries/${delivery.id}/forwarding/retries`)
    await reaches(delivery, DELIVERED)
    expect(app.seen.map(({ headers }) => headers['hookproof-attempt']).join('')).toBe('1234567')
    expect(new Set(idsSeenBy(app))).toEqual(new Set([delivery.id]))
    expect((await product.api('GET', `/deliveries/${delivery.id}/attempts`)).data).toHaveLength(7)
    expect((await product.problem('POST', `/deliveries/${delivery.id}/forwarding/retries`)).code).toBe(
      'nothing_to_retry',
    )
  })

  test('by default the next attempt is when the provider would make it', async () => {
    const app = await startApp(() => ({ status: 500 }))
    const { endpoint, deliver, reaches } = await open({ url: app.url })
    const delivery = await deliver()
    const { nextAttemptAt, attemptsLeft } = await reaches(delivery, { attempts: 1 })
    const waitSeconds = (Date.parse(nextAttemptAt) - Date.parse(delivery.receivedAt)) / 1000
    expect([Math.floor(waitSeconds / 60), attemptsLeft]).toEqual([1, 13])
    expect(await healthOf(endpoint)).toMatchObject({
      pending: 1,
      retrying: 1,
      failure: 'The app answered 500.',
    })
  })

  test('a forward that cannot be signed is not sent, and says so', async () => {
    const app = await startApp()
    const { settings, event } = senderFor('ubiqpay')
    const endpoint = await product.createEndpoint({
      ...settings,
      forward: { url: app.url, signing: 'fresh', retrySeconds: [] },
    })
    expect(endpoint.warnings.join()).toMatch(/cannot be re-signed/)
    const { id } = await product.deliver(endpoint, await event())
    const attempt = await eventually(
      async () => (await product.api('GET', `/deliveries/${id}/attempts`)).data[0],
    )
    expect([attempt.errorCode, app.seen]).toEqual(['cannot_sign', []])
  })

  test('a pause keeps jobs, and they go in order afterwards', async () => {
    const app = await startApp()
    const { deliver, change, stateOf, reaches } = await open({ url: app.url, paused: true, concurrency: 1 })
    const deliveries = [await deliver(), await deliver(), await deliver()]
    const bystander = await open({ url: (await startApp()).url })
    await bystander.reaches(await bystander.deliver(), DELIVERED)
    expect([await stateOf(deliveries[0]), app.seen]).toMatchObject([
      { state: 'pending', isPaused: true, nextAttemptAt: null },
      [],
    ])
    await change({ paused: false })
    await reaches(deliveries[2], DELIVERED)
    expect(idsSeenBy(app)).toEqual(deliveries.map(({ id }) => id))
  })

  test('waiting jobs go to a new URL at once', async () => {
    const [old, moved] = [await startApp(() => ({ status: 404 })), await startApp()]
    const { deliver, change, reaches } = await open({ url: old.url, retrySeconds: [3600] })
    const delivery = await deliver()
    await reaches(delivery, { attempts: 1 })
    await change({ url: moved.url })
    await reaches(delivery, DELIVERED)
    expect([old.seen.length, moved.seen.length]).toEqual([1, 1])
  })

  test('switching off stops waiting jobs, and only a retry sends them', async () => {
    const app = await startApp()
    const { endpoint, deliver, change, stateOf, reaches } = await open({ url: app.url, paused: true })
    const delivery = await deliver()
    await change(null)
    expect((await reaches(delivery, { state: 'stopped' })).reason).toMatch(/switched off/)
    expect((await product.problem('POST', `/deliveries/${delivery.id}/forwarding/retries`)).code).toBe(
      'forwarding_off',
    )
    await change({ paused: false })
    await reaches(await deliver(), DELIVERED)
    expect((await stateOf(delivery)).state).toBe('stopped')
    await product.api('POST', `/endpoints/${endpoint.id}/forwarding/retries`, { states: ['stopped'] })
    await reaches(delivery, DELIVERED)
  })

  test('a target that hangs gets no more than its share, and holds up no other', async () => {
    const { passed, open: release } = gate()
    const [hanging, quick] = [await startApp(() => passed), await startApp()]
    const [slow, fast] = [await open({ url: hanging.url, concurrency: 2 }), await open({ url: quick.url })]
    const stuck = await Promise.all(Array.from({ length: 6 }, () => slow.deliver()))
    await eventually(() => hanging.seen.length === 2)
    await fast.reaches(await fast.deliver(), DELIVERED)
    expect(hanging.seen).toHaveLength(2)
    await product.api('DELETE', `/deliveries/${idsSeenBy(hanging)[0]}`)
    release()
    for (const delivery of stuck.filter(({ id }) => id !== idsSeenBy(hanging)[0]))
      await slow.reaches(delivery, DELIVERED)
    expect(hanging.seen).toHaveLength(6)
  })

  test.each(['itself', 'another endpoint', 'another Hookproof'])(
    'a loop through %s is stopped',
    async (way) => {
      const forwardTo = ({ url }) => ({ forward: { url, include: ['unchecked'] } })
      const first = await product.createEndpoint()
      const host = way === 'another Hookproof' ? await startAnother() : product
      const second = way === 'itself' ? first : await host.createEndpoint(forwardTo(first))
      await product.api('PATCH', `/endpoints/${first.id}`, forwardTo(second))
      await product.send(first, { headers: { 'Hookproof-Forward': 'a guess' }, body: 'round' })

      const last = way === 'another endpoint' ? second : first
      const stopped = await eventually(
        async () =>
          (await product.api('GET', `/deliveries?endpointId=${last.id}&forwarding=stopped`)).data[0],
      )
      expect(await product.api('GET', `/deliveries/${stopped.id}/forwarding`)).toMatchObject({
        attempts: 0,
        canRetry: false,
        reason: expect.stringContaining('loop'),
      })
    },
  )
})
