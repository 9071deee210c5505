import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { scratch, startCli } from '@/tests/support/cli'
import { Product } from '@/tests/support/product'
import { eventually } from '@/tests/support/wait'
import { exchange } from '@/tests/support/wire'

test('the demo has failures that can be solved, leaves the user’s data alone, and cleans up', async () => {
  const { folder } = scratch()
  const own = { DATABASE_URL: `file:${join(folder, 'own.db')}`, HOOKPROOF_DATA_DIR: join(folder, 'own') }
  const demo = startCli(['demo'], { ...own, HOOKPROOF_TOKEN: 'own-token' })
  await eventually(() => demo.stdout.includes('Ctrl-C') || demo.child.exitCode !== null, 100_000)
  expect(demo.stderr).toBe('')
  const [, url, token] = /(http:\S+)\/sign-in#token=(\S+)/.exec(demo.stdout)!
  const [, secret] = /new secret is\s+(\S+)/.exec(demo.stdout)!
  const [, dataDir] = /deletes (.+)/.exec(demo.stdout)!
  const client = Object.assign(new Product(), { url, token })
  await client.remove()
  const list = async (query) => (await client.api('GET', `/deliveries?limit=1000&${query}`)).data

  const endpoints = (await client.api('GET', '/endpoints')).data
  const idOf = (name) => endpoints.find((endpoint) => endpoint.name === name).id
  const valid = await list('verdict=valid&origin=live')
  const providers = valid.map(({ endpointId }) => endpoints.find(({ id }) => id === endpointId).provider)
  expect(new Set(providers)).toEqual(new Set(['uqpay', 'upay', 'wipay', 'payporter', 'ubiqpay']))
  expect(Date.now() - Date.parse(valid.at(-1).receivedAt)).toBeGreaterThan(22 * 3_600_000)

  for (const [name, area] of [
    ['Marketplace sandbox', 'key'],
    ['Checkout', 'body'],
  ]) {
    const [{ id }] = await list(`endpointId=${idOf(name)}&verdict=mismatch`)
    const { findings } = await client.api('GET', `/deliveries/${id}/diagnosis`)
    expect(findings[0]).toMatchObject({ area, proven: true })
  }

  const issuing = `/endpoints/${idOf('Card issuing')}`
  await client.api('POST', `${issuing}/secrets`, { secret })
  expect(await client.api('POST', `${issuing}/verifications`, { forward: true })).toMatchObject({
    checked: 10,
    nowValid: 10,
  })

  await eventually(async () => (await list('forwarding=pending')).length === 0)
  const lost = await list('forwarding=exhausted&expand=answer')
  const answer = { status: 500, acknowledged: false, error: expect.stringContaining('Lock wait timeout') }
  expect(lost.map(({ appAnswer }) => appAnswer)).toEqual(Array(4).fill(answer))
  await client.api('POST', `/endpoints/${idOf('Marketplace')}/forwarding/retries`, {})
  await eventually(async () => (await list('forwarding=pending,exhausted')).length === 0)

  // A browser would otherwise replace the cookie of the user's own server on this host.
  const headers = { Origin: url, 'Content-Type': 'application/json' }
  const signIn = await exchange(url, '/api/v1/session', { headers, body: JSON.stringify({ token }) })
  const [cookie] = String(signIn.headers['set-cookie']).split(';')
  expect(cookie).toMatch(/^hookproof_session_demo=/)
  const signedIn = { method: 'GET', headers: { Cookie: `hookproof_session=own; ${cookie}` } }
  expect((await exchange(url, '/api/v1/endpoints', signedIn)).status).toBe(200)

  const second = startCli(['demo', '--port', new URL(url).port])
  expect(await second.ended).not.toBe(0)
  expect(second.stderr).toContain('set --port to another')

  expect(existsSync(dataDir)).toBe(true)
  demo.child.kill('SIGINT')
  expect(await demo.ended).toBe(0)
  expect([existsSync(dataDir), readdirSync(folder)]).toEqual([false, []])
}, 180_000)
