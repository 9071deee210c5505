import { join } from 'node:path'
import Sqlite from 'better-sqlite3'
import { expect, test } from 'vitest'
import { REFUSAL_REASONS } from '@/lib/contract/refusal'
import { runSql } from '@/tests/support/postgres'
import { eachDatabase } from '@/tests/support/use-product'
import { eventually } from '@/tests/support/wait'

eachDatabase((product, dialect) => {
  async function run(sql: string) {
    if (dialect === 'postgresql') return runSql(product.settings.DATABASE_URL, sql)
    const db = new Sqlite(join(product.dataDir, 'hookproof.db'))
    const statement = db.prepare(sql)
    const rows = statement.reader ? statement.all() : statement.run() && []
    db.close()
    return rows
  }

  /** Gives the function that allows them again. */
  async function refuseBodies(condition: string) {
    const [add, remove] =
      dialect === 'sqlite'
        ? [
            `CREATE TRIGGER bad BEFORE INSERT ON "DeliveryContent" WHEN length(NEW.body) ${condition} BEGIN SELECT RAISE(ABORT, 'no'); END`,
            'DROP TRIGGER bad',
          ]
        : [
            `ALTER TABLE "DeliveryContent" ADD CONSTRAINT bad CHECK (NOT length(body) ${condition}) NOT VALID`,
            'ALTER TABLE "DeliveryContent" DROP CONSTRAINT bad',
          ]
    await run(add)
    return () => run(remove)
  }

  const becomes = (status: number) => eventually(async () => (await product.readiness()) === status)

  test('every reason of refusal is in the metrics before the first one', async () => {
    const metrics = await (
      await fetch(`${product.url}/metrics`, { headers: { Authorization: `Bearer ${product.token}` } })
    ).text()
    for (const reason of REFUSAL_REASONS)
      expect(metrics).toContain(`hookproof_refusals_total{reason="${reason}"} 0\n`)
  })

  test('polling shares its writes, and leaves no delivery and no gap in their numbers', async () => {
    await becomes(200)
    const startedAtMs = Date.now()
    const written = new Set<string>()
    for (let polls = 0; polls < 20; polls++) {
      await product.readiness()
      written.add((await run(`SELECT "value" FROM "Setting" WHERE "name" = 'readiness'`))[0].value)
    }
    expect(written.size).toBeLessThanOrEqual(2 + (Date.now() - startedAtMs) / 1000)
    await product.deliver(await product.createEndpoint(), {})
    expect((await run('SELECT "seq" FROM "Delivery"')).map(({ seq }) => Number(seq))).toEqual([1])
  })

  test('a database that reads and takes no delivery is not ready, before any sender finds out', async () => {
    const allow = await refuseBodies('>= 0')
    await becomes(503)
    await eventually(() => product.output.includes('not ready'))
    await allow()
    await becomes(200)
  })

  test('with room for a few bytes only, it is not ready from the first failed delivery on', async () => {
    const endpoint = await product.createEndpoint()
    const allow = await refuseBodies('> 1000')
    expect((await product.send(endpoint, { body: 'x'.repeat(2000) })).status).toBe(503)
    expect(await product.readiness()).toBe(503)
    await allow()
    expect((await product.send(endpoint, { body: 'x'.repeat(2000) })).status).toBe(200)
    expect(await product.readiness()).toBe(200)
  })

  test('a stranger’s request that cannot be stored leaves it ready', async () => {
    const endpoint = await product.createEndpoint()
    const allow = await refuseBodies('= 3')
    for (let tries = 0; tries < 3; tries++) {
      expect((await product.send(endpoint, { body: 'bad' })).status).toBe(503)
      expect(await product.readiness()).toBe(200)
    }
    await allow()
  })
})
