import { once } from 'node:events'
import { createServer } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, onTestFinished, test } from 'vitest'
import { startApp } from '@/tests/support/app'
import { senderFor } from '@/tests/support/senders'
import { eachDatabase } from '@/tests/support/use-product'
import { eventually } from '@/tests/support/wait'

/** An app that writes these bytes, and leaves the connection open. */
async function rawApp(answer: string) {
  const server = createServer((socket) =>
    socket.on('error', () => {}).once('data', () => socket.write(answer)),
  )
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close())
  return `http://127.0.0.1:${server.address().port}`
}

eachDatabase((product) => {
  /** The attempts, oldest first, of an event that has one retry. */
  async function forward(provider, url) {
    const { settings, event } = senderFor(provider)
    const endpoint = await product.createEndpoint({ ...settings, forward: { url, retrySeconds: [0] } })
    const { id } = await product.deliver(endpoint, await event())
    await eventually(async () => (await product.api('GET', `/deliveries/${id}`)).forwarding !== 'pending')
    return { id, attempts: (await product.api('GET', `/deliveries/${id}/attempts`)).data.reverse() }
  }

  test.each([
    ['an unrequested 100', 'HTTP/1.1 100 Continue\r\n\r\nHTTP/1.1 200 OK\r\nContent-Length: 0\r\n\r\n'],
    ['20 KB of headers', `HTTP/1.1 200 OK\r\nX-Debug: ${'x'.repeat(20_000)}\r\nContent-Length: 0\r\n\r\n`],
    ['a 204 with a length', 'HTTP/1.1 204 No Content\r\nContent-Length: 2\r\n\r\n'],
    ['a 204 with a body', 'HTTP/1.1 204 No Content\r\nContent-Length: 2\r\n\r\nok'],
    ['broken chunks', 'HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\nnot a chunk'],
  ])('a success with %s counts', async (_, answer) => {
    expect((await forward('wipay', await rawApp(answer))).attempts).toMatchObject([{ acknowledged: true }])
  })

  test('a slow or unfinished success is a warning, and is not sent again', async () => {
    const slow = await startApp(() => sleep(5100, {}))
    const endless = await rawApp('HTTP/1.1 200 OK\r\n\r\nstill work')
    const [late, unfinished] = await Promise.all([forward('payporter', slow.url), forward('wipay', endless)])
    expect(late.attempts).toMatchObject([{ acknowledged: true, warning: expect.stringContaining('5 s') }])
    expect(unfinished.attempts).toMatchObject([
      { acknowledged: true, responseBody: 'still work', warning: expect.stringContaining('never finished') },
    ])
  })

  test('any 2xx counts for a forward, while a replay reports by the provider’s rule', async () => {
    const app = await startApp(() => ({ status: 202 }))
    const { id, attempts } = await forward('uqpay', app.url)
    expect(attempts).toMatchObject([{ acknowledged: true, warning: expect.stringContaining('Status 200') }])
    const replay = await product.api('POST', `/deliveries/${id}/replays`, { url: app.url })
    expect(replay).toMatchObject({ acknowledged: false, warning: null })
  })

  test('where the provider asks for a word, another word is a refusal', async () => {
    const app = await startApp(() => ({ body: app.seen.length === 1 ? 'FAIL' : '"SUCCESS"\n' }))
    expect((await forward('upay', app.url)).attempts.map((each) => each.acknowledged)).toEqual([false, true])
  })
})
