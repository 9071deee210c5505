import { join } from 'node:path'
import Sqlite from 'better-sqlite3'
import pg from 'pg'
import { expect, test } from 'vitest'
import { senderFor } from '@/tests/support/senders'
import { eachDatabase } from '@/tests/support/use-product'

eachDatabase((product, dialect) => {
  async function refuseDeleteRequests() {
    if (dialect === 'sqlite') {
      const trigger = `CREATE TRIGGER "bad" BEFORE INSERT ON "Delivery" WHEN NEW."method" = 'DELETE' BEGIN SELECT RAISE(ABORT, 'bad row'); END`
      return void new Sqlite(join(product.dataDir, 'hookproof.db')).exec(trigger).close()
    }
    const client = new pg.Client(product.settings.DATABASE_URL)
    await client.connect()
    await client.query(`ALTER TABLE "Delivery" ADD CHECK ("method" <> 'DELETE')`)
    await client.end()
  }

  /** Gives the function that lets go. */
  async function holdWriteLock() {
    if (dialect === 'sqlite') {
      const db = new Sqlite(join(product.dataDir, 'hookproof.db')).exec('BEGIN IMMEDIATE')
      return () => db.close()
    }
    const client = new pg.Client(product.settings.DATABASE_URL)
    await client.connect()
    await client.query(`SELECT pg_advisory_lock(hashtext('hookproof:deliveries'))`)
    return () => client.end()
  }

  test('while something else holds the write lock, a sender gets 503 instead of waiting for ever', async () => {
    const endpoint = await product.createEndpoint()
    const letGo = await holdWriteLock()
    expect((await product.send(endpoint, {})).status).toBe(503)
    await letGo()
    expect((await product.send(endpoint, {})).status).toBe(200)
  })

  test('a row that cannot be stored gets 503 and claims nothing, and its neighbours are stored', async () => {
    await refuseDeleteRequests()
    const { settings, event } = senderFor('wipay')
    const endpoint = await product.createEndpoint(settings)
    const events = await Promise.all(Array.from({ length: 40 }, () => event({ note: 'body-text' })))
    const isBad = (at: number) => at % 13 === 5
    const answers = await Promise.all(
      events.map((sent, at) => product.send(endpoint, { ...sent, method: isBad(at) ? 'DELETE' : 'POST' })),
    )
    expect(answers.map(({ status }) => status)).toEqual(events.map((_, at) => (isBad(at) ? 503 : 200)))
    const stored = (await product.api('GET', `/deliveries?endpointId=${endpoint.id}`)).data
    expect([stored.length, stored.filter(({ duplicateOf }) => duplicateOf)]).toEqual([37, []])
    expect(await product.deliver(endpoint, events[5])).toMatchObject({ verdict: 'valid', duplicateOf: null })
    expect(product.output).toContain('commit failed')
    expect(product.output).not.toContain('body-text')
  })
})
