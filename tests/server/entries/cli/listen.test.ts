import { once } from 'node:events'
import { createServer } from 'node:http'
import { connect, createServer as createRelay } from 'node:net'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { startApp } from '@/tests/support/app'
import { connectedTo, listen, runCli, scratch, startCli } from '@/tests/support/cli'
import { newSecret, senderFor } from '@/tests/support/senders'
import { eachDatabase, useProduct } from '@/tests/support/use-product'
import { eventually } from '@/tests/support/wait'
import { unusedPort } from '@/tests/support/wire'

const bodiesOf = ({ seen }) => seen.map(({ body }) => String(body))

eachDatabase((product) => {
  test('nothing is missed or repeated across a restart of the server and of the listener', async () => {
    const [endpoint, cursor] = [
      await product.createEndpoint(),
      ['--cursor-file', join(scratch().folder, 'cursor')],
    ]
    const sent: string[] = []
    const send = async (count) => {
      for (let left = count; left > 0; left--)
        await product.deliver(endpoint, { body: sent[sent.push(`event ${sent.length}`) - 1] })
    }
    await product.deliver(endpoint, { body: 'before anyone listened' })
    // The server dies while the app holds the second delivery, so that answer can only be reported later.
    const app = await startApp(async ({ body }) => {
      if (String(body) === 'event 1') await eventually(() => isStored).then(() => product.stop())
      return {}
    })
    let isStored = false
    const first = await listen(product, endpoint, app.url, ...cursor)
    await send(4)
    isStored = true
    await first.until('disconnected')
    await product.start()
    await send(3)
    await first.until('forwarded', 7)
    first.child.kill('SIGKILL')
    await first.ended

    await send(3)
    const second = await listen(product, endpoint, app.url, ...cursor)
    await second.until('forwarded', 3)
    second.child.kill('SIGINT')
    expect([await second.ended, bodiesOf(app)]).toEqual([0, sent])
  }, 180_000)
})

describe('listen', () => {
  const product = useProduct()

  test('passes on the bytes and headers, prints a line, and records the app’s answer', async () => {
    const endpoint = await product.createEndpoint({ name: 'Raw bytes' })
    const app = await startApp(() => ({ status: 422, body: 'no such order' }))
    const run = startCli(
      ['listen', 'raw BYTES', '--forward-to', app.url, '--append-path'],
      connectedTo(product),
    )
    await eventually(() => run.stderr.includes('Listening'))
    const body = Buffer.from([0xef, 0xbb, 0xbf, 0, 0xff, 13, 10, 32])
    const { id } = await product.deliver(
      endpoint,
      { method: 'PUT', body, headers: { 'x-MiXed': 'caf\xe9' } },
      '/a?b=%7e',
    )
    await eventually(() => run.stdout.endsWith('\n'))

    expect(app.seen).toMatchObject([{ method: 'PUT', target: '/webhook/a?b=%7e', body }])
    expect(app.seen[0].rawHeaders).toEqual(expect.arrayContaining(['x-MiXed', 'caf\xe9']))
    expect(run.stdout).toMatch(new RegExp(`^.*${id}.*422 not acknowledged.*\n$`))
    expect(run.stderr).toContain('verdict unchecked')
    const { data } = await product.api('GET', `/deliveries/${id}/attempts`)
    expect(data).toMatchObject([{ kind: 'listen', status: 422, responseBody: 'no such order' }])
  })

  test('skips what is not valid, and says which flag would pass it on', async () => {
    const [{ settings, event }, app] = [senderFor('wipay'), await startApp()]
    const endpoint = await product.createEndpoint(settings)
    const run = await listen(product, endpoint, app.url, '--skip-duplicates')
    const genuine = await event()
    for (const sent of [await event({ secret: newSecret() }), genuine, genuine])
      await product.deliver(endpoint, sent)
    const reasons = (await run.until('skipped', 2)).map(({ reason }) => reason)
    expect(reasons).toEqual([
      expect.stringContaining('--verdict valid,mismatch'),
      expect.stringContaining('duplicate'),
    ])
    expect(bodiesOf(app)).toEqual([genuine.body])
  })

  test('re-signs the backlog, but never a forgery', async () => {
    const [{ settings, event }, app] = [senderFor('payporter'), await startApp()]
    const endpoint = await product.createEndpoint(settings)
    const [genuine, forged] = [
      await event({ atMs: Date.now() - 100_000 }),
      await event({ secret: newSecret() }),
    ]
    for (const sent of [genuine, forged]) await product.deliver(endpoint, sent)
    const run = await listen(
      product,
      endpoint,
      app.url,
      '--since',
      '1h',
      '--signing',
      'backlog',
      '--verdict',
      'all',
    )
    expect((await run.until('forwarded', 2)).map(({ attempt }) => attempt.signing)).toEqual([
      'fresh',
      'original',
    ])

    const atMs = Number(app.seen[0].headers['x-request-time'])
    expect(atMs).toBeGreaterThan(Number(genuine.headers['x-request-time']))
    const expected = [await event({ body: genuine.body, atMs }), forged].map(
      ({ headers }) => headers['x-request-signature'],
    )
    expect(app.seen.map(({ headers }) => headers['x-request-signature'])).toEqual(expected)
  })

  test('holds deliveries while the app is down', async () => {
    const [endpoint, port, got] = [await product.createEndpoint(), await unusedPort(), []]
    const run = await listen(product, endpoint, `127.0.0.1:${port}`)
    for (const body of ['one', 'two']) await product.deliver(endpoint, { body })
    await run.until('waiting')
    const app = createServer(async (incoming, outgoing) =>
      outgoing.end(String(got.push(String(await incoming.toArray())))),
    )
    onTestFinished(() => app.close().closeAllConnections())
    app.listen(port, '127.0.0.1')
    await run.until('forwarded', 2)
    expect(got).toEqual(['one', 'two'])
  })

  test('notices a connection that died in silence', async () => {
    const links = []
    const relay = createRelay((near) => {
      const far = connect(Number(new URL(product.url).port), '127.0.0.1')
      for (const socket of [near, far]) socket.on('error', () => undefined)
      near.pipe(far).pipe(near)
      near.on('data', (bytes) => String(bytes).includes('/stream') && links.push({ near, far }))
    })
    await once(relay.listen(0, '127.0.0.1'), 'listening')
    onTestFinished(() => void relay.close())
    const [endpoint, app] = [await product.createEndpoint(), await startApp()]
    const run = await listen(
      product,
      endpoint,
      app.url,
      '--server',
      `127.0.0.1:${relay.address().port}`,
      '--ping-timeout',
      '3',
    )
    for (const { near, far } of links) far.unpipe(near)
    await product.deliver(endpoint, { body: 'during the silence' })
    await run.until('forwarded')
    expect(run.lines('disconnected')[0].message).toContain('No ping has come')
    expect(bodiesOf(app)).toEqual(['during the silence'])
  })

  test('does not loop when it forwards into the same endpoint', async () => {
    const endpoint = await product.createEndpoint()
    const run = await listen(product, endpoint, endpoint.url)
    await product.deliver(endpoint, { body: 'once' })
    expect((await run.until('skipped'))[0].reason).toContain('would loop')
    expect((await product.api('GET', `/deliveries?endpointId=${endpoint.id}`)).data).toHaveLength(2)
  })

  test('ends when its endpoint is deleted', async () => {
    const endpoint = await product.createEndpoint()
    const run = await listen(product, endpoint, (await startApp()).url)
    await product.api('DELETE', `/endpoints/${endpoint.id}`)
    expect([await run.ended, run.stderr]).toEqual([5, 'hookproof: There is no such endpoint.\n'])
  })

  test('leaves a file alone that is not its cursor', async () => {
    const [{ id }, path] = [await product.createEndpoint(), scratch().file('package.json', '{"name":"shop"}')]
    const run = await runCli(
      ['listen', id, '--forward-to', (await startApp()).url, '--cursor-file', path],
      connectedTo(product),
    )
    expect([run.code, run.stderr]).toEqual([2, expect.stringContaining('is not a cursor of this endpoint')])
  })
})
