import { once } from 'node:events'
import { connect, createServer } from 'node:net'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { startApp } from '@/tests/support/app'
import { listen, scratch } from '@/tests/support/cli'
import { forwardingEndpoint } from '@/tests/support/forwarding'
import { newSecret } from '@/tests/support/senders'
import { eachDatabase, useProduct } from '@/tests/support/use-product'
import { eventually } from '@/tests/support/wait'

/** A container's port: while the app is down it accepts and hangs up. `crash` ends the connections that are open. */
async function mapPort(appUrl: () => string) {
  const sockets = new Set()
  const port = { url: '', isDown: false, crash: () => sockets.forEach((socket) => socket.destroy()) }
  const server = createServer((socket) => {
    if (port.isDown) return socket.destroy()
    const toApp = connect(Number(new URL(appUrl()).port), '127.0.0.1')
    for (const each of [socket, toApp]) sockets.add(each.on('error', () => {}))
    socket.pipe(toApp).pipe(socket)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => (port.crash(), void server.close()))
  port.url = `http://127.0.0.1:${server.address().port}/webhook`
  return port
}

const bodiesOf = ({ seen }) => seen.map(({ body }) => String(body))

eachDatabase((product) => {
  test('deliveries wait behind an open port whose app is down, and one that crashes it blocks no others', async () => {
    const port = await mapPort(() => app.url)
    const app = await startApp(({ body }) => {
      if (String(body) !== 'poison') return {}
      port.isDown = true
      port.crash()
      setTimeout(() => (port.isDown = false), 900)
      return {}
    })
    const endpoint = await product.createEndpoint()
    port.isDown = true
    const run = await listen(product, endpoint, port.url)
    for (const body of ['first', 'poison', 'last']) await product.deliver(endpoint, { body })
    await run.until('waiting')
    port.isDown = false
    await run.until('forwarded', 3)
    expect([...new Set(bodiesOf(app))]).toEqual(['first', 'poison', 'last'])
    expect(bodiesOf(app).filter((body) => body !== 'poison')).toEqual(['first', 'last'])
  })

  test('a delivery is passed on once it turns valid, also while listen is away, and only once', async () => {
    const app = await startApp()
    const { endpoint, deliver } = await forwardingEndpoint(product, null)
    const cursor = ['--cursor-file', join(scratch().folder, 'cursor')]
    const enter = async (secret) => {
      await product.api('POST', `/endpoints/${endpoint.id}/secrets`, { secret })
      await product.api('POST', `/endpoints/${endpoint.id}/verifications`, {})
    }
    const [second, third] = [newSecret(), newSecret()]
    const first = await listen(product, endpoint, app.url, ...cursor)
    const retried = await deliver({ id: 'retried', secret: second })
    await deliver({ id: 'retried', secret: second })
    const skipped = await deliver({ secret: third })
    await first.until('skipped', 3)
    await enter(second)
    await first.until('skipped', 4)
    first.child.kill('SIGINT')
    await first.ended

    const unheard = await deliver({ secret: third })
    await enter(third)
    const again = await listen(product, endpoint, app.url, ...cursor)
    await product.api('POST', `/deliveries/${skipped.id}/verifications`, {})
    const last = await deliver({ secret: third })
    await again.until('forwarded', 3)
    expect(app.seen.map(({ headers }) => headers['hookproof-delivery'])).toEqual(
      [retried, skipped, unheard, last].map(({ id }) => id),
    )
    expect(again.lines('skipped')).toEqual([])
  })

  test('event types take patterns, and a duplicate is skipped only if the app has had the event', async () => {
    const app = await startApp()
    const { endpoint, deliver } = await forwardingEndpoint(product, null)
    const run = await listen(product, endpoint, app.url, '--event-type', 'Payment.*', '--skip-duplicates')
    const secret = newSecret()
    const refused = await deliver({ id: 'late', secret })
    await deliver({ body: '{"id":"2","event":"withdrawal.paid"}' })
    await run.until('skipped', 2)
    await product.api('POST', `/endpoints/${endpoint.id}/secrets`, { secret })
    await product.api('POST', `/deliveries/${refused.id}/verifications`, {})
    for (let retry = 0; retry < 2; retry++) await deliver({ id: 'late', secret })
    await run.until('skipped', 4)
    expect(app.seen.map(({ headers }) => headers['hookproof-delivery'])).toEqual([refused.id])
  })

  test('on its return it says how many were deleted meanwhile', async () => {
    const [app, endpoint] = [await startApp(), await product.createEndpoint()]
    const cursor = ['--cursor-file', join(scratch().folder, 'cursor')]
    const first = await listen(product, endpoint, app.url, ...cursor)
    await product.deliver(endpoint, { body: 'heard' })
    await first.until('forwarded')
    first.child.kill('SIGINT')
    await first.ended
    for (const body of '12345') await product.deliver(endpoint, { body })
    await product.api('PATCH', `/endpoints/${endpoint.id}`, { retention: { maxCount: 2 } })
    await eventually(
      async () => (await product.api('GET', `/deliveries?endpointId=${endpoint.id}`)).data.length === 2,
    )

    const second = await listen(product, endpoint, app.url, ...cursor)
    await second.until('forwarded', 2)
    expect(second.lines('note').at(-1).message).toMatch(/^3 that arrived meanwhile have been deleted/)
    expect(bodiesOf(app)).toEqual(['heard', '4', '5'])
  })
})

describe('behind a proxy', () => {
  const product = useProduct()

  test('deliveries wait while it answers for an app that is down, but not for the app’s own errors', async () => {
    const own = { busy: 503, slow: 504 }
    const taken = []
    let downStatus = null
    const app = await startApp(({ method, body }) => {
      if (downStatus) return { status: downStatus }
      if (method === 'HEAD') return { status: 405 }
      taken.push(String(body))
      return { status: own[String(body)] ?? 200 }
    })
    const endpoint = await product.createEndpoint()
    const run = await listen(product, endpoint, app.url)
    for (const [index, status] of [502, 503, 504].entries()) {
      downStatus = status
      await product.deliver(endpoint, { body: `after ${status}` })
      await run.until('waiting', index + 1)
      downStatus = null
      await run.until('forwarded', index + 1)
    }
    for (const body of ['busy', 'slow', 'last']) await product.deliver(endpoint, { body })
    await run.until('forwarded', 6)
    expect(taken).toEqual(['after 502', 'after 503', 'after 504', 'busy', 'busy', 'busy', 'slow', 'last'])
  })

  test('a connection that is closed just as it would be used again loses no delivery', async () => {
    const taken = []
    const server = createServer((socket) =>
      socket.once('data', (request) => {
        taken.push(String(request).split('\r\n\r\n')[1])
        socket.write('HTTP/1.1 200 OK\r\nContent-Length: 0\r\n\r\n')
        socket.once('data', () => socket.destroy())
      }),
    )
    await once(server.listen(0, '127.0.0.1'), 'listening')
    onTestFinished(() => void server.close())
    const endpoint = await product.createEndpoint()
    for (const body of 'abc') await product.deliver(endpoint, { body })
    const run = await listen(product, endpoint, `127.0.0.1:${server.address().port}`, '--since', '1h')
    await run.until('forwarded', 3)
    expect(taken).toEqual(['a', 'b', 'c'])
  })
})
