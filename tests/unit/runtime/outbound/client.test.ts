import { execFileSync } from 'node:child_process'
import { once } from 'node:events'
import { createServer } from 'node:net'
import { networkInterfaces } from 'node:os'
import { setTimeout as sleep } from 'node:timers/promises'
import { createServer as createTlsServer } from 'node:tls'
import { gzipSync } from 'node:zlib'
import { expect, onTestFinished, test } from 'vitest'
import { createOutboundClient } from '@/lib/runtime/outbound/client'
import { startApp } from '@/tests/support/app'
import { needs, works } from '@/tests/support/needs'
import { eventually } from '@/tests/support/wait'
import { unusedPort } from '@/tests/support/wire'

const hasIpv6 = Object.values(networkInterfaces())
  .flat()
  .some((each) => each?.address === '::1')
const OK = 'HTTP/1.1 200 OK\r\nContent-Length: 0\r\n\r\n'

function send(url, request = {}, policy = {}, signal?) {
  const client = createOutboundClient({ allowsPrivateTargets: true, timeoutMs: 30_000, ...policy })
  onTestFinished(() => client.close())
  return client.send({ method: 'POST', url, headers: [], body: Buffer.from('{}'), ...request }, signal)
}

async function listen(server, host = '127.0.0.1') {
  await once(server.listen(0, host), 'listening')
  onTestFinished(() => void server.close())
  return server.address().port
}

const rawServer = (onData, host?) =>
  listen(
    createServer((socket) => socket.on('error', () => {}).once('data', () => onData(socket))),
    host,
  )

test.each(['POST', 'GET', 'DELETE', 'PROPFIND'])(
  '%s goes out with its headers in order, case and bytes',
  async (method) => {
    const app = await startApp()
    const headers = [
      ['X-Zeta', '1'],
      ['x-ALPHA', 'caf\xe9 \xff'],
      ['X-Zeta', ''],
      ['Content-TYPE', 'a/b'],
    ]
    const body = Buffer.from([0, 255, 13, 10])
    await send(`${app.url}/%7e?q=%2f+x#part`, { method, headers, body })
    expect(app.seen[0]).toMatchObject({ method, target: '/webhook/%7e?q=%2f+x', body })
    expect(app.seen[0].rawHeaders.slice(4, -2)).toEqual(headers.flat())
  },
)

test('the headers of the old connection are made anew', async () => {
  const app = await startApp()
  const old = {
    'Content-Length': '99',
    'Transfer-Encoding': 'chunked',
    Expect: '100-continue',
    Connection: 'close, X-Hop',
    'X-Hop': '1',
  }
  await send(app.url, { headers: Object.entries(old) })
  expect(app.seen[0].headers).toEqual({
    host: new URL(app.url).host,
    connection: 'keep-alive',
    'content-length': '2',
  })
})

test('a given Host is sent to the address in the URL', async () => {
  const app = await startApp()
  await send(app.url, { headers: [['host', 'shop.test']] })
  expect(app.seen[0].rawHeaders.filter((text) => /host|shop/i.test(text))).toEqual(['Host', 'shop.test'])
})

test('a user and password in the URL become Basic authorisation', async () => {
  const app = await startApp()
  await send(app.url.replace('//', '//me:p%40ss%@'))
  expect(app.seen[0].headers.authorization).toBe(`Basic ${btoa('me:p@ss%')}`)
})

test.for(['127.0.0.1', '::1'])('localhost reaches an app on %s', async (host, { skip }) => {
  skip(host === '::1' && !hasIpv6, 'an IPv6 loopback address')
  const port = await rawServer((socket) => socket.end(OK), host)
  expect((await send(`http://localhost:${port}`)).answer?.status).toBe(200)
})

test('the address that was judged is the one dialled', async () => {
  const app = await startApp()
  const asked = []
  const resolve = async (name) => (asked.push(name), ['127.0.0.1'])
  const url = app.url.replace('127.0.0.1', 'app.test')
  await send(url, {}, { resolve })
  expect([asked, app.seen[0].headers.host]).toEqual([['app.test'], new URL(url).host])
  for (const target of [url, app.url]) {
    const { failure } = await send(target, {}, { resolve, allowsPrivateTargets: false })
    expect(failure?.code).toBe('forbidden_address')
  }
  expect(app.seen).toHaveLength(1)
})

test('a redirect is reported and not followed', async () => {
  const app = await startApp(() => ({ status: 308, headers: { Location: '/elsewhere' } }))
  const { answer } = await send(app.url)
  expect([answer?.status, answer?.headers[0], app.seen.length]).toEqual([308, ['Location', '/elsewhere'], 1])
})

test('an endless answer is cut off at 64 KiB', async () => {
  const port = await rawServer((socket) => socket.write(`HTTP/1.1 200 OK\r\n\r\n${'x'.repeat(200_000)}`))
  const { answer } = await send(`http://127.0.0.1:${port}`)
  expect([answer?.body.length, answer?.isTruncated]).toEqual([65_536, true])
})

test('a compressed answer is opened, unless it would pass the bound', async () => {
  const bodies = [gzipSync('SUCCESS'), gzipSync(Buffer.alloc(5_000_000))]
  const app = await startApp(() => ({
    headers: { 'Content-Encoding': 'gzip' },
    body: bodies[app.seen.length - 1],
  }))
  expect(String((await send(app.url)).answer?.body)).toBe('SUCCESS')
  expect((await send(app.url)).answer?.body).toEqual(bodies[1])
})

test.each([
  ['timeout', () => {}],
  ['timeout', (socket) => socket.write('HTTP/1.1 200 OK\r\nContent-Length: 5\r\n\r\nab')],
  ['connection_reset', (socket) => socket.end()],
  ['connection_reset', (socket) => socket.resetAndDestroy()],
  ['bad_response', (socket) => socket.write('-ERR unknown command\r\n')],
])('a failure is named %s', async (code, onData) => {
  const policy = code === 'timeout' ? { timeoutMs: 200 } : {}
  expect((await send(`http://127.0.0.1:${await rawServer(onData)}`, {}, policy)).failure?.code).toBe(code)
})

test('a refused connection is named', async () => {
  const host = `127.0.0.1:${await unusedPort()}`
  expect((await send(`http://${host}`)).failure).toEqual({
    code: 'connection_refused',
    message: `Connection refused: nothing listens on ${host}.`,
  })
})

test('an unknown name is a DNS error, and a look-up that hangs times out', async () => {
  const resolve = () => Promise.reject(Object.assign(new Error('no'), { code: 'ENOTFOUND' }))
  expect((await send('http://app.test', {}, { resolve })).failure?.code).toBe('dns')
  const hangs = { resolve: () => new Promise(() => {}), timeoutMs: 100 }
  expect((await send('http://app.test', {}, hangs)).failure?.code).toBe('timeout')
})

test('https to a plain port says so', async () => {
  const { failure } = await send((await startApp()).url.replace('http', 'https'))
  expect(failure).toEqual({ code: 'tls', message: expect.stringContaining('Try http://') })
})

test('a self-signed certificate is a TLS error', needs('OpenSSL', works('openssl', 'version')), async () => {
  const args = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=localhost -keyout -'
  const pem = execFileSync('openssl', args.split(' '), { stdio: 'pipe' })
  const port = await listen(createTlsServer({ key: pem, cert: pem }))
  const { failure } = await send(`https://localhost:${port}`)
  expect(failure).toEqual({ code: 'tls', message: expect.stringContaining('trusted authority') })
})

test('a connection is used again, waits for a slow answer, and is closed once idle', async () => {
  const app = await startApp(() => sleep(app.seen.length === 2 ? 1300 : 0, {}))
  let lookups = 0
  const resolve = async () => ((lookups += 1), ['127.0.0.1'])
  const client = createOutboundClient({ allowsPrivateTargets: true, timeoutMs: 30_000, resolve })
  const request = {
    method: 'GET',
    url: app.url.replace('127.0.0.1', 'app.test'),
    headers: [],
    body: Buffer.of(),
  }
  const outcomes = [await client.send(request), await client.send(request)]
  expect([outcomes.map(({ answer }) => answer?.status), lookups]).toEqual([[200, 200], 1])
  await eventually(async () => (await app.countConnections()) === 0)
  await client.send(request)
  expect(lookups).toBe(2)
  await client.close()
})

test('a request can be cancelled', async () => {
  const cancel = new AbortController()
  const port = await rawServer(() => cancel.abort())
  expect((await send(`http://127.0.0.1:${port}`, {}, {}, cancel.signal)).failure?.code).toBe('cancelled')
})
