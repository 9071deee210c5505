import { createHmac } from 'node:crypto'
import { expect, test } from 'vitest'
import { startApp } from '@/tests/support/app'
import { watchedEndpoint } from '@/tests/support/incidents'
import { follow } from '@/tests/support/stream'
import { eachDatabase } from '@/tests/support/use-product'
import { eventually } from '@/tests/support/wait'
import { exchange } from '@/tests/support/wire'

/** At the default share, these tests would mostly wait for the diagnosis to rest. */
const UNPACED = { HOOKPROOF_DIAGNOSIS_CPU_PERCENT: '100' }

eachDatabase((product) => {
  const causeOf = ({ id }) =>
    eventually(async () => {
      const delivery = await product.api('GET', `/deliveries/${id}`)
      return delivery.cause && delivery
    })

  test('a changed secret goes from incident to the app with one paste', async () => {
    const app = await startApp()
    const stream = await follow(product)
    const shop = await watchedEndpoint(product, { name: 'Card issuing', forward: { url: app.url } })
    const { path } = shop
    await shop.deliver()
    await shop.deliverMany(10, { secret: 'rolled' })
    const [incident] = await shop.counts(10)
    expect(incident).toMatchObject({
      endpointName: 'Card issuing',
      title: '10 deliveries failed: the secret was probably changed at WiPay',
      severity: 'critical',
      action: { type: 'try_secret' },
    })
    await eventually(() => stream.events('changed').some(({ topic }) => topic === 'incidents'))
    const status = async () =>
      (await product.api('GET', `/endpoint-statuses?endpointId=${shop.endpoint.id}`)).data[0]
    expect(await status()).toMatchObject({
      health: 'failing',
      openIncidents: 1,
      last24Hours: { total: 11, valid: 1, failed: 10 },
    })

    const trial = await product.api('POST', `${path}/trials`, { secret: 'rolled', incidentId: incident.id })
    expect(trial).toEqual({ failed: { tried: 10, fixed: 10 }, valid: { tried: 1, broken: 1 } })
    await product.api('POST', `${path}/secrets`, { secret: 'rolled' })
    await shop.finds('open', ({ action }) => action.type === 'reverify')
    await product.api('POST', `${path}/verifications`, { forward: true })
    expect(await shop.finds('resolved')).toMatchObject({
      id: incident.id,
      resolution: 'fixed',
      count: 10,
      action: null,
    })
    await eventually(() => app.seen.length === 11)
    expect(await status()).toMatchObject({ health: 'healthy', openIncidents: 0 })
    const { data } = await product.api('GET', `/incidents/${incident.id}/deliveries`)
    expect(data.map(({ verdict, cause }) => [verdict, cause])).toEqual(Array(10).fill(['valid', null]))
  })

  // These mostly wait for the background work, each at its own endpoint.
  test.concurrent('occasional failures are a warning, and a run of them is failing', async () => {
    const shop = await watchedEndpoint(product)
    async function healthAfter(failures: number) {
      await shop.deliverReformatted()
      await shop.counts(failures)
      return health()
    }
    const health = async () =>
      (await product.api('GET', `/endpoint-statuses?endpointId=${shop.endpoint.id}`)).data[0].health
    await shop.deliverMany(20)
    expect(await healthAfter(1)).toBe('warning')
    expect(await healthAfter(2)).toBe('failing')
    await shop.deliver()
    expect(await health()).toBe('warning')
    expect(await healthAfter(3)).toBe('failing')
  })

  test.concurrent('failures are grouped by cause, worst first, and each row names its own', async () => {
    const shop = await watchedEndpoint(product)
    await shop.deliverMany(8, { secret: `${shop.secret}\n` })
    await shop.deliverMany(6, { secret: 'another secret' })
    const reformatted = await shop.deliverReformatted()
    await product.send(shop.endpoint, { body: '{}' })
    await product.send(shop.endpoint, { body: '{}' })
    await shop.deliverMany(1, { atMs: Date.now() - 1_000_000 })
    const open = await shop.counts(18)
    expect(open.map(({ causeLabel, count, severity }) => [causeLabel, count, severity])).toEqual([
      ['Line break in secret', 8, 'critical'],
      ['Wrong secret', 6, 'critical'],
      ['JSON rewritten', 1, 'critical'],
      ['Timestamp out of range', 1, 'critical'],
      ['Header missing', 2, 'warning'],
    ])
    expect(open[0].action).toMatchObject({ type: 'apply_fix', code: 'key_damaged_there' })
    expect(await causeOf(reformatted)).toMatchObject({
      cause: 'body_json',
      causeLabel: 'JSON rewritten',
      incidentId: open[2].id,
    })

    const query = `/incidents?endpointId=${shop.endpoint.slug}&limit=3`
    const first = await product.api('GET', query)
    const second = await product.api('GET', `${query}&cursor=${first.nextCursor}`)
    expect([...first.data, ...second.data, second.nextCursor]).toEqual([...open, null])
    const headers = { Authorization: `Bearer ${product.token}` }
    const { text } = await exchange(product.url, '/metrics', { method: 'GET', headers })
    const [, total] = /hookproof_open_incidents\{kind="verification"\} (\d+)/.exec(text)!
    expect(Number(total)).toBeGreaterThanOrEqual(5)
  })

  test.concurrent('a rare fault in a burst of wrong secrets gets its own incident', async () => {
    const shop = await watchedEndpoint(product)
    await shop.deliver({ secret: 'the next secret' })
    await shop.counts(1)
    // Only the full search finds two line breaks before the secret.
    const secrets = [...Array(7).fill('the next secret'), `\n\n${shop.secret}`]
    const events = await Promise.all(secrets.map((secret) => shop.event({ secret })))
    const answers = await Promise.all(events.map((event) => product.send(shop.endpoint, event)))
    const rare = await shop.finds('open', ({ finding }) => finding.proven)
    expect(rare).toMatchObject({ count: 1, deliveryId: answers.at(-1)!.headers['hookproof-delivery'] })
    expect(await causeOf({ id: rare.deliveryId })).toMatchObject({
      cause: 'key_damaged_there',
      incidentId: rare.id,
    })

    await product.api('POST', `${shop.path}/secrets`, { secret: 'the next secret' })
    await product.api('POST', `${shop.path}/verifications`, {})
    const resolved = await shop.finds('resolved', ({ id }) => id !== rare.id)
    expect(resolved).toMatchObject({ count: 8, resolution: 'fixed' })
  })

  test.concurrent('deliveries that fail anew for another cause move to its incident', async () => {
    const shop = await watchedEndpoint(product)
    await shop.deliverMany(2, { secret: 'the rolled secret' })
    await shop.counts(2)
    await product.api('POST', `${shop.path}/secrets`, { secret: 'the rolled secret\n' })
    await product.api('POST', `${shop.path}/verifications`, {})
    expect(await shop.finds('resolved')).toMatchObject({ causeLabel: 'Wrong secret', resolution: 'replaced' })
    expect(await shop.counts(2)).toMatchObject([{ action: { label: 'Repair the secret' } }])
  })

  test.concurrent('samples and visits open no incident, and do not pass for a connection', async () => {
    const shop = await watchedEndpoint(product)
    await product.send(shop.endpoint, { method: 'HEAD' })
    const lastVisit = await product.deliver(shop.endpoint, { method: 'GET' })
    await product.api('POST', `${shop.path}/samples`, {})
    const sample = await product.api('POST', `${shop.path}/samples`, { broken: true })
    expect(await causeOf(sample)).toMatchObject({ cause: 'body_json', incidentId: null })
    expect(await shop.list('open')).toEqual([])
    const { data } = await product.api('GET', `/endpoint-statuses?endpointId=${shop.endpoint.id}`)
    expect(data).toMatchObject([
      { health: 'waiting', lastValidAt: null, lastDeliveryAt: lastVisit.receivedAt },
    ])
    expect((await product.api('GET', shop.path)).lastDeliveryAt).toBe(sample.receivedAt)
  })

  test.concurrent('the sender’s own retries resolve it, once the last has come', async () => {
    const shop = await watchedEndpoint(product)
    for (const id of ['one', 'two']) await shop.deliver({ id, secret: `${shop.secret} ` })
    await shop.counts(2)
    await shop.deliver({ id: 'one' })
    await shop.deliver({ id: 'two' })
    expect(await shop.finds('resolved')).toMatchObject({ resolution: 'fixed', count: 2 })
  })

  test.concurrent('a forgery among valid deliveries is not blamed on the secret', async () => {
    const shop = await watchedEndpoint(product)
    await shop.deliver()
    await shop.deliver({ secret: 'a stranger’s' })
    await shop.finds('open', ({ finding }) => finding.code === 'key_changed_there')
    await shop.deliver()
    const incident = await shop.finds('open', ({ finding }) => finding.code === 'key_other_sender')
    expect(incident).toMatchObject({ title: '1 delivery failed: unknown sender', severity: 'warning' })
  })

  test.concurrent('one that is marked as handled stays so, until a new delivery fails', async () => {
    const shop = await watchedEndpoint(product)
    const failed = await shop.deliverReformatted()
    const [{ id }] = await shop.counts(1)
    const resolution = await product.api('POST', `/incidents/${id}/resolution`, { note: 'The relay is gone' })
    expect(resolution).toMatchObject({ state: 'resolved', resolution: 'handled', note: 'The relay is gone' })
    expect(await product.api('POST', `/incidents/${id}/resolution`, {})).toEqual(resolution)

    await product.api('POST', `${shop.path}/verifications`, {})
    expect((await causeOf(failed)).incidentId).toBe(id)
    expect(await shop.list('open')).toEqual([])
    await shop.deliverReformatted()
    expect((await shop.counts(1))[0].id).not.toBe(id)
  })

  test.concurrent('a stranger makes few incidents, and cannot hide a real cause', async () => {
    const shop = await watchedEndpoint(product)
    const { body, headers } = await shop.event()
    const signed = (signature: string) => ({ ...headers, 'X-WiPay-Webhook-Signature': signature })
    const emptyKey = createHmac('sha256', '').update(body).digest('hex')
    const junk = [
      {},
      signed('nonsense'),
      signed(`sha256=${emptyKey}`),
      signed(emptyKey),
      { 'X-Other-Signature': `sha256=${emptyKey}` },
      { 'Stripe-Signature': `t=1700000000,v1=${'0'.repeat(64)}` },
      signed(`sha256=${'0'.repeat(64)}`),
    ]
    for (const each of [...junk, ...junk]) await product.send(shop.endpoint, { body, headers: each })
    const open = await shop.counts(2 * junk.length)
    expect(open).toHaveLength(4)
    expect(open.filter(({ title }) => title.endsWith('for other causes'))).toHaveLength(1)
    await shop.deliverReformatted()
    await shop.finds('open', ({ title }) => title === '1 delivery failed: JSON rewritten')
  })

  test.concurrent('deleting its deliveries or its endpoint leaves nothing behind', async () => {
    const shop = await watchedEndpoint(product)
    await shop.deliverReformatted()
    await shop.deliverReformatted()
    const [{ id, deliveryId }] = await shop.counts(2)
    await product.api('DELETE', `/deliveries/${deliveryId}`)
    expect((await product.api('GET', `/incidents/${id}`)).deliveryId).not.toBe(deliveryId)
    const [left] = await shop.counts(1)
    await product.api('DELETE', `/deliveries/${left.deliveryId}`)
    expect(await shop.finds('resolved')).toMatchObject({ id, resolution: 'deleted', deliveryId: null })

    await product.api('DELETE', shop.path)
    expect((await product.problem('GET', `/incidents/${id}`)).status).toBe(404)
    expect((await product.api('GET', '/incidents')).data.map((incident) => incident.id)).not.toContain(id)
    expect(product.output).not.toContain('"level":"error"')
  })
}, UNPACED)
