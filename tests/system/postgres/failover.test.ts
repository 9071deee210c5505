import { describe, expect, test, type TestContext } from 'vitest'
import { startApp } from '@/tests/support/app'
import { needs } from '@/tests/support/needs'
import { ownDatabase, productOn, refusalOn } from '@/tests/support/on-postgres'
import { runSql, startPostgres } from '@/tests/support/postgres'
import type { Product } from '@/tests/support/product'
import { senderFor } from '@/tests/support/senders'
import { follow } from '@/tests/support/stream'
import { initdbPath } from '@/tests/support/tools'
import { eventually } from '@/tests/support/wait'
import { startRelay } from './relay'

const WAIT_MS = 120_000

async function startPair({ onTestFinished }: TestContext) {
  const primary = await startPostgres({ fsync: false })
  onTestFinished(primary.remove)
  const standby = await startPostgres({ fsync: false, standbyOf: primary.url })
  onTestFinished(standby.remove)
  async function caughtUp() {
    const [{ lsn }] = await runSql(primary.url, 'SELECT pg_current_wal_lsn() AS lsn')
    await eventually(
      async () => (await runSql(standby.url, `SELECT pg_last_wal_replay_lsn() >= '${lsn}' AS has`))[0].has,
    )
  }
  return { primary, standby, caughtUp }
}

/** One event whose forward is being retried, until `mendApp` lets it through. */
async function startRetrying({ onTestFinished }: TestContext, product: Product) {
  let status = 503
  const app = await startApp(() => ({ status }), onTestFinished)
  const { settings, event } = senderFor('wipay')
  const endpoint = await product.createEndpoint({
    ...settings,
    forward: { url: app.url, retrySeconds: Array(20).fill(2) },
  })
  const first = await event()
  const { id } = await product.deliver(endpoint, first)
  const state = () => product.api('GET', `/deliveries/${id}/forwarding`).catch(() => ({}))
  await eventually(async () => (await state()).attempts > 0)
  return {
    id,
    send: async () => (await product.send(endpoint, await event())).status,
    resend: () => product.deliver(endpoint, first),
    async mendApp() {
      status = 200
      await eventually(async () => (await state()).state === 'delivered', WAIT_MS)
    },
  }
}

describe.concurrent(
  'a failover',
  { timeout: 300_000, ...needs('PostgreSQL (postgresql)', initdbPath) },
  () => {
    test('the primary dies: nothing is acknowledged until its standby is promoted, and nothing is lost', async (context) => {
      const { primary, standby, caughtUp } = await startPair(context)
      const relay = await startRelay(context, primary.url)
      const product = await productOn(context, relay.url).start()
      const retrying = await startRetrying(context, product)
      await caughtUp()
      expect(await refusalOn(context, standby.url)).toContain('it is a standby')

      await primary.stop('immediate')
      relay.target = standby.url
      await eventually(async () => (await product.call('GET', '/deliveries')).status === 200)
      expect([await retrying.send(), await product.readiness()]).toEqual([503, 503])

      await standby.promote()
      await eventually(async () => (await product.readiness()) === 200)
      expect(await retrying.resend()).toMatchObject({ verdict: 'valid', duplicateOf: retrying.id })
      await retrying.mendApp()
    })

    test('the old primary stays up and read-only: writes, reads and notifications all leave it', async (context) => {
      const { primary, standby, caughtUp } = await startPair(context)
      const relay = await startRelay(context, primary.url)
      const [product, idle] = await Promise.all([1, 2].map(() => productOn(context, relay.url).start()))
      const stream = await follow(idle, '', {}, context.onTestFinished)
      // These fill the pools, where each connection would otherwise fail a request of its own.
      await Promise.all(Array.from({ length: 10 }, () => product.createEndpoint()))
      await caughtUp()
      await standby.promote()
      relay.target = standby.url
      await runSql(primary.url, 'ALTER SYSTEM SET default_transaction_read_only = on')
      await runSql(primary.url, 'SELECT pg_reload_conf()')
      await eventually(
        async () =>
          (await runSql(primary.url, 'SHOW transaction_read_only'))[0].transaction_read_only === 'on',
      )

      await product.call('POST', '/endpoints', { name: 'May fail', provider: 'none' })
      const endpoint = await product.createEndpoint()
      const { id } = await product.deliver(endpoint, {})
      expect(await runSql(standby.url, 'SELECT id FROM "Delivery"')).toEqual([{ id }])
      await eventually(() => stream.events('delivery').some((event) => event.id === id))
    })

    test('the old connections go silent: every request ends, it is logged, and forwarding goes on', async (context) => {
      const relay = await startRelay(context, (await ownDatabase(context)).url)
      const product = await productOn(context, relay.url).start()
      const retrying = await startRetrying(context, product)
      relay.silence()
      const [status] = await Promise.all([
        retrying.send(),
        product.call('POST', '/endpoints', { name: 'May fail', provider: 'none' }),
        eventually(async () => (await product.readiness()) === 503),
      ])
      expect(status).toBe(503)
      await retrying.mendApp()
      await eventually(async () => (await product.readiness()) === 200, WAIT_MS)
      expect(await retrying.send()).toBe(200)
      await product.createEndpoint()
      expect(product.output).toContain('connection to PostgreSQL lost')
    })
  },
)
