import { once } from 'node:events'
import { statSync } from 'node:fs'
import { connect } from 'node:net'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import Sqlite from 'better-sqlite3'
import { expect, test } from 'vitest'
import { readConfig } from '@/lib/runtime/process/config'
import { ownProduct, runCommand } from '@/tests/support/command'
import { follow } from '@/tests/support/stream'
import { eventually } from '@/tests/support/wait'
import { exchange, unusedPort } from '@/tests/support/wire'

const KEY = Buffer.alloc(32, 7).toString('base64')

async function refusal(env: Record<string, string | undefined>) {
  const { code, stderr } = await runCommand(env, 'serve')
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^hookproof: .*\n$/)])
  return stderr
}

test.each([
  ['PORT', '70000'],
  ['HOOKPROOF_MAX_BODY_BYTES', '32MB'],
  ['HOOKPROOF_ENCRYPTION_KEY', 'short'],
  ['HOOKPROOF_PUBLIC_URL', 'hooks.example.com'],
  ['HOOKPROOF_TRUSTED_PROXIES', '10.0.0.0/8, proxy'],
  ['DATABASE_URL', 'mysql://localhost/hooks'],
])('%s=%s is refused by name', (name, value) => {
  expect(() => readConfig({ [name]: value })).toThrow(new RegExp(`^${name} must`))
})

test('settings from an env file with quotes, spaces and CRs are read the same', () => {
  const clean = { PORT: '8080', HOOKPROOF_ENCRYPTION_KEY: KEY, HOOKPROOF_PUBLIC_URL: 'https://a.example' }
  const saved = {
    PORT: ' 8080\r',
    HOOKPROOF_ENCRYPTION_KEY: `"${KEY}"\r`,
    HOOKPROOF_PUBLIC_URL: "'https://a.example/'",
    HOST: '',
  }
  expect(readConfig(saved)).toEqual(readConfig(clean))
})

test('a bad setting or an unreachable database ends the start with one line, without the password', async () => {
  const { env } = ownProduct()
  const DATABASE_URL = `postgresql://me:hunter2@127.0.0.1:${await unusedPort()}/hooks`
  expect(await refusal({ ...env, DATABASE_URL })).toContain('HOOKPROOF_ENCRYPTION_KEY is required')
  const unreachable = await refusal({ ...env, DATABASE_URL, HOOKPROOF_ENCRYPTION_KEY: KEY })
  expect(unreachable).toContain('ECONNREFUSED')
  expect(unreachable).not.toContain('hunter2')
})

test('a taken port, a second server, a wrong key and a newer database each end the start with one line', async () => {
  const product = await ownProduct().start()
  expect(await refusal({ ...ownProduct().env, PORT: product.env.PORT })).toContain('is taken')
  expect(await refusal({ ...product.env, PORT: '0' })).toContain('A Hookproof server is using')
  await product.stop()
  expect(await refusal({ ...product.env, HOOKPROOF_ENCRYPTION_KEY: KEY })).toContain('not the encryption key')
  new Sqlite(join(product.dataDir, 'hookproof.db'))
    .exec(`INSERT INTO "_Migration" VALUES ('9999_future.sql')`)
    .close()
  expect(await refusal(product.env)).toContain('newer Hookproof')
})

test('without a token, each start prints the same sign-in link until it is revoked', async () => {
  const product = ownProduct({ HOOKPROOF_TOKEN: '' })
  async function restart() {
    await product.stop()
    product.output = ''
    await product.start()
    return (product.token = await eventually(() => /#token=(\S+)/.exec(product.output)?.[1]))
  }
  const first = await restart()
  expect(statSync(join(product.dataDir, 'encryption.key')).mode & 0o777).toBe(0o600)
  expect(await restart()).toBe(first)
  await product.api('DELETE', `/tokens/${(await product.api('GET', '/tokens')).data[0].id}`)
  expect(await restart()).not.toBe(first)
  expect((await product.api('GET', '/session')).role).toBe('admin')
})

test('with a port of its own, /in is all that is there, and is nowhere else', async () => {
  const port = await unusedPort()
  const product = await ownProduct({ HOOKPROOF_INTAKE_PORT: String(port) }).start()
  const intake = `http://127.0.0.1:${port}`
  const { url, slug } = await product.createEndpoint()
  expect(url).toBe(`${intake}/in/${slug}`)
  expect((await exchange(intake, `/in/${slug}`)).status).toBe(200)
  for (const path of ['/', '/sign-in', '/metrics', '/api/v1/endpoints', '/in/../api/v1/endpoints']) {
    expect(
      (await exchange(intake, path, { method: 'GET', headers: { Authorization: `Bearer ${product.token}` } }))
        .status,
    ).toBe(404)
  }
  for (const path of [`/in/${slug}`, `/x/../in/${slug}`, `/%69n/${slug}`, `${product.url}/in/${slug}`]) {
    expect((await exchange(product.url, path)).status, path).toBe(404)
  }
})

test('SIGTERM finishes a request that is still arriving, ends streams, and exits cleanly', async () => {
  const product = await ownProduct().start()
  const { slug } = await product.createEndpoint()
  const stream = await follow(product)
  const socket = connect(Number(product.env.PORT), '127.0.0.1')
  socket.write(`POST /in/${slug} HTTP/1.1\r\nHost: a\r\nExpect: 100-continue\r\nContent-Length: 4\r\n\r\n`)
  await once(socket, 'data')
  const stopped = product.stop('SIGTERM')
  await eventually(() => stream.isEnded)
  socket.write('last')
  const id = /Hookproof-Delivery: (\w+)/.exec(await text(socket))![1]
  expect(await stopped).toBe(0)
  await product.start()
  expect((await product.call('GET', `/deliveries/${id}/body`)).text).toBe('last')
})

test('metrics count deliveries and refusals, and readiness sees the database', async () => {
  const product = await ownProduct().start()
  const endpoint = await product.createEndpoint()
  await Promise.all([
    product.send(endpoint, {}),
    product.send(endpoint, {}),
    product.send({ slug: 'nobody' }, {}),
  ])
  const get = (path: string) =>
    exchange(product.url, path, { method: 'GET', headers: { Authorization: `Bearer ${product.token}` } })
  const { text: metrics } = await get('/metrics')
  expect(metrics).toContain(`hookproof_deliveries_total{endpoint="${endpoint.id}",verdict="unchecked"} 2\n`)
  expect(metrics).toContain('hookproof_refusals_total{reason="unknown_endpoint"} 1\n')
  expect(metrics).toMatch(/^hookproof_storage_bytes [1-9]/m)
  expect((await get('/readyz')).status).toBe(200)
})
