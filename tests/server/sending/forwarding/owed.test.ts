import { createHmac } from 'node:crypto'
import { expect, test } from 'vitest'
import { startApp } from '@/tests/support/app'
import { forwardingEndpoint, gate } from '@/tests/support/forwarding'
import { newSecret, senderFor } from '@/tests/support/senders'
import { eachDatabase } from '@/tests/support/use-product'
import { eventually } from '@/tests/support/wait'

const DELIVERED = { state: 'delivered' }
const GAVE_UP = { state: 'exhausted' }
const idsSeenBy = (app) => app.seen.map(({ headers }) => headers['hookproof-delivery'])

eachDatabase((product) => {
  const open = (forward) => forwardingEndpoint(product, forward)
  const post = (path, body = {}) => product.api('POST', path, body)
  const patch = ({ id }, body) => product.api('PATCH', `/endpoints/${id}`, body)

  /** An event whose forward has given up, at an app that is well again. */
  async function givenUp() {
    const app = await startApp(() => ({ status: app.seen.length === 1 ? 500 : 200 }))
    const opened = await open({ url: app.url, retrySeconds: [] })
    const delivery = await opened.deliver({ id: 'one' })
    await opened.reaches(delivery, GAVE_UP)
    return { ...opened, app, delivery }
  }

  test('a one-click fix forwards the event, and the provider’s retry does not repeat it', async () => {
    const app = await startApp()
    const { settings, secret, event } = senderFor('wipay')
    const endpoint = await product.createEndpoint({
      ...settings,
      secret: `${secret}\n`,
      forward: { url: app.url },
    })
    const sent = await event()
    const { id } = await product.deliver(endpoint, sent)
    const { findings } = await product.api('GET', `/deliveries/${id}/diagnosis`)
    await post(`/deliveries/${id}/fixes`, { code: findings[0].code })
    await eventually(() => app.seen.length === 1)
    await product.deliver(endpoint, sent)
    const next = await product.deliver(endpoint, await event())
    await eventually(() => idsSeenBy(app).includes(next.id))
    expect(idsSeenBy(app)).toEqual([id, next.id])
  })

  test('resends restart a job that gave up, once', async () => {
    const { app, delivery, deliver, reaches } = await givenUp()
    const resends = await Promise.all([1, 2, 3].map(() => deliver({ id: 'one' })))
    expect(resends).toMatchObject(Array(3).fill({ duplicateOf: delivery.id, forwarding: null }))
    await reaches(delivery, { ...DELIVERED, attempts: 2 })
    await deliver({ id: 'one' })
    await reaches(await deliver(), DELIVERED)
    expect(idsSeenBy(app).filter((id) => id === delivery.id)).toHaveLength(2)
  })

  test.each([
    ['wipay', 'x-wipay-webhook-timestamp'],
    ['payporter', 'x-request-time'],
    ['upay', 'x-upa-timestamp'],
  ])('a resend from %s reaches the app with its own timestamp', async (provider, header) => {
    const app = await startApp(() => ({ status: app.seen.length === 1 ? 500 : 200, body: 'SUCCESS' }))
    const { settings, event } = senderFor(provider)
    const endpoint = await product.createEndpoint({
      ...settings,
      forward: { url: app.url, retrySeconds: [] },
    })
    const first = await product.deliver(endpoint, await event({ id: 'one', atMs: Date.now() - 100_000 }))
    const hasState = async (state) =>
      (await product.api('GET', `/deliveries/${first.id}`)).forwarding === state
    await eventually(() => hasState('exhausted'))
    const resend = await event({ id: 'one' })
    await product.send(endpoint, resend)
    await eventually(() => hasState('delivered'))
    expect(app.seen[1].headers[header]).toBe(new Headers(resend.headers).get(header))
    expect([idsSeenBy(app), String(app.seen[1].body)]).toEqual([[first.id, first.id], resend.body])
  })

  test('a duplicate with other unsigned content never goes in its original’s place', async () => {
    const app = await startApp(() => ({ status: app.seen.length === 1 ? 500 : 200 }))
    const secret = newSecret()
    const forward = { url: app.url, retrySeconds: [] }
    const endpoint = await product.createEndpoint({ provider: 'mailgun', secret, forward })
    const bodyWith = (token, ageSeconds, recipient) => {
      const timestamp = String(Math.floor(Date.now() / 1000) - ageSeconds)
      const signature = createHmac('sha256', secret)
        .update(timestamp + token)
        .digest('hex')
      return JSON.stringify({
        signature: { timestamp, token, signature },
        'event-data': { id: 'one', recipient },
      })
    }
    const deliver = (body) =>
      product.deliver(endpoint, { headers: { 'Content-Type': 'application/json' }, body })
    const { id } = await deliver(bodyWith('first', 100, 'ann@example.com'))
    await eventually(async () => (await product.api('GET', `/deliveries/${id}`)).forwarding === 'exhausted')
    await patch(endpoint, { forward: { ...forward, paused: true } })
    const retry = bodyWith('second', 0, 'ann@example.com')
    for (const body of [retry, retry.replace('ann@', 'eve@')])
      expect((await deliver(body)).duplicateOf).toBe(id)
    await patch(endpoint, { forward })
    await eventually(() => app.seen.length === 2)
    expect(String(app.seen[1].body)).toContain('ann@example.com')
  })

  test('an event from before forwarding goes at a resend or by hand, unless it was deleted', async () => {
    const app = await startApp()
    const { endpoint, deliver, stateOf, reaches } = await open(null)
    const [resent, byHand, deleted] = [
      await deliver({ id: 'a' }),
      await deliver(),
      await deliver({ id: 'b' }),
    ]
    await patch(endpoint, { forward: { url: app.url, concurrency: 1 } })
    await product.api('DELETE', `/deliveries/${deleted.id}`)
    expect(await deliver({ id: 'b' })).toMatchObject({ duplicateOf: deleted.id, answer: { status: 200 } })
    await deliver({ id: 'a' })
    expect(await stateOf(byHand)).toMatchObject({ state: null, canRetry: true })
    await post(`/deliveries/${byHand.id}/forwarding/retries`)
    await reaches(byHand, DELIVERED)
    expect(idsSeenBy(app)).toEqual([resent.id, byHand.id])
  })

  test('a mass verification without forwarding shows what was acknowledged, and can be made good', async () => {
    const app = await startApp()
    const { endpoint, deliver, stateOf, reaches } = await open(null)
    const early = await deliver()
    await patch(endpoint, { forward: { url: app.url } })
    const secret = newSecret()
    const refused = await deliver({ secret })
    await patch(endpoint, { onFailure: 'accept' })
    const acknowledged = await deliver({ secret })
    await post(`/endpoints/${endpoint.id}/secrets`, { secret })
    await post(`/endpoints/${endpoint.id}/verifications`)
    expect([await stateOf(refused), await stateOf(acknowledged)]).toMatchObject([
      { state: null },
      { state: 'stopped' },
    ])
    await post(`/endpoints/${endpoint.id}/verifications`, { forward: true })
    for (const delivery of [refused, acknowledged]) await reaches(delivery, DELIVERED)
    expect([(await stateOf(early)).state, app.seen.length]).toEqual([null, 2])
  })

  test('a fresh signature uses the secret that verified the delivery, and the newest once that is retired', async () => {
    const app = await startApp()
    const { endpoint, secret, deliver, change, reaches } = await open({ url: app.url, signing: 'fresh' })
    const [second, third] = [newSecret(), newSecret()]
    await post(`/endpoints/${endpoint.id}/secrets`, { secret: second, graceSeconds: 3600 })
    await reaches(await deliver(), DELIVERED)
    await change({ paused: true })
    const waiting = await deliver({ secret: second })
    await post(`/endpoints/${endpoint.id}/secrets`, { secret: third, graceSeconds: 0 })
    expect((await post(`/deliveries/${waiting.id}/verifications`)).verdict).toBe('valid')
    await change({ paused: false })
    await reaches(waiting, DELIVERED)
    const signerOf = ({ headers, body }) =>
      [secret, second, third].find((each) =>
        headers['x-wipay-webhook-signature'].endsWith(createHmac('sha256', each).update(body).digest('hex')),
      )
    expect(app.seen.map(signerOf)).toEqual([secret, third])
    expect((await post(`/deliveries/${waiting.id}/verifications`)).verdict).toBe('valid')
  })

  test('stricter settings spoil a valid delivery only once the app has it', async () => {
    const { endpoint, delivery, reaches } = await givenUp()
    await patch(endpoint, { allowedIps: ['192.0.2.1'] })
    expect((await post(`/deliveries/${delivery.id}/verifications`)).verdict).toBe('valid')
    await post(`/deliveries/${delivery.id}/forwarding/retries`)
    await reaches(delivery, DELIVERED)
    expect((await post(`/deliveries/${delivery.id}/verifications`)).verdict).toBe('forbidden_ip')
  })

  test('only an accepted, unedited replay to the forward’s URL settles the job', async () => {
    const { app, endpoint, delivery, stateOf } = await givenUp()
    const replay = (more) => post(`/deliveries/${delivery.id}/replays`, { url: app.url, ...more })
    for (const more of [
      { url: `${app.url}/other` },
      { bodyBase64: 'e30=' },
      { headers: [['X-Test', '1']] },
    ]) {
      await replay(more)
      expect(await stateOf(delivery)).toMatchObject(GAVE_UP)
    }
    await replay({ signing: 'fresh' })
    expect(await stateOf(delivery)).toMatchObject(DELIVERED)
    expect(await post(`/endpoints/${endpoint.id}/forwarding/retries`)).toEqual({ count: 0 })
  })

  test('a bulk replay of a duplicate settles its original, also one that had no job', async () => {
    const app = await startApp()
    const { endpoint, deliver, reaches } = await open(null)
    const [original, duplicate] = [await deliver({ id: 'a' }), await deliver({ id: 'a' })]
    await patch(endpoint, { forward: { url: app.url, paused: true } })
    await post('/bulk-replays', { ids: [duplicate.id], url: app.url })
    await reaches(original, DELIVERED)
    expect(idsSeenBy(app)).toEqual([original.id])
  })

  test('a forward that fails after a replay settled its job does not bring the job back', async () => {
    const { passed, open: release } = gate()
    const app = await startApp(() => (app.seen.length === 1 ? passed.then(() => ({ status: 500 })) : {}))
    const { deliver, stateOf } = await open({ url: app.url, retrySeconds: [0] })
    const delivery = await deliver()
    await eventually(() => app.seen.length === 1)
    await post(`/deliveries/${delivery.id}/replays`, { url: app.url })
    release()
    await eventually(
      async () => (await product.api('GET', `/deliveries/${delivery.id}/attempts`)).data.length === 2,
    )
    expect([(await stateOf(delivery)).state, app.seen.length]).toEqual(['delivered', 2])
  })

  test('a last attempt that fails at the old URL is followed by one at the new', async () => {
    const { passed, open: release } = gate()
    const [old, moved] = [await startApp(() => passed.then(() => ({ status: 404 }))), await startApp()]
    const { deliver, change, reaches } = await open({ url: old.url, retrySeconds: [] })
    const delivery = await deliver()
    await eventually(() => old.seen.length === 1)
    await change({ url: moved.url })
    release()
    await reaches(delivery, DELIVERED)
  })

  test('a handled job is left alone by a resend and by retrying all, until it is retried itself', async () => {
    const { endpoint, delivery, deliver, stateOf, reaches } = await givenUp()
    const path = `/deliveries/${delivery.id}/forwarding`
    expect(await post(`${path}/resolution`)).toMatchObject({ state: 'handled', canRetry: true })
    await deliver({ id: 'one' })
    expect(await post(`/endpoints/${endpoint.id}/forwarding/retries`)).toEqual({ count: 0 })
    expect((await stateOf(delivery)).state).toBe('handled')
    expect(
      (await product.api('GET', `/deliveries?endpointId=${endpoint.id}&forwarding=handled`)).data,
    ).toHaveLength(1)
    await post(`${path}/retries`)
    await reaches(delivery, DELIVERED)
    expect((await product.problem('POST', `${path}/resolution`)).code).toBe('nothing_to_resolve')
  })
})
