import { readFileSync } from 'node:fs'
import pg from 'pg'
import { describe, expect, test } from 'vitest'
import { startApp } from '@/tests/support/app'
import { OTHER_KEY, ownDatabase, productOn, refusalOn, rotateKeyOf } from '@/tests/support/on-postgres'
import { runSql } from '@/tests/support/postgres'
import { senderFor } from '@/tests/support/senders'
import { follow } from '@/tests/support/stream'
import { needsPostgres } from '@/tests/support/use-product'
import { eventually } from '@/tests/support/wait'

const schemasOf = async (url: string) =>
  (await runSql(url, `SELECT schemaname FROM pg_tables WHERE tablename = 'Delivery' ORDER BY 1`)).map(
    ({ schemaname }) => schemaname,
  )

describe('PostgreSQL schemas', needsPostgres(), () => {
  test.for([
    ['schema=My%20Hooks%3F', 'My Hooks?', ''],
    ['options=-c%20search_path%3Dhooks', 'hooks', 'CREATE SCHEMA hooks'],
  ])('with %s, everything works beside another program’s tables', async ([query, schema, setUp], context) => {
    const { url } = await ownDatabase(context)
    await runSql(url, `CREATE TABLE "Setting" (id int); CREATE TABLE "Delivery" (id int); ${setUp}`)
    const product = await productOn(context, `${url}?${query}`).start()
    const app = await startApp()
    const { settings, event } = senderFor('wipay')
    const endpoint = await product.createEndpoint({ ...settings, forward: { url: app.url } })
    const { id } = await product.deliver(endpoint, await event({ note: 'marmalade' }))
    await eventually(() => app.seen.length === 1)
    await eventually(async () => (await product.api('GET', '/deliveries?q=marmalade')).data[0]?.id === id)
    await product.api('DELETE', `/deliveries/${id}`)
    expect(await schemasOf(url)).toEqual([schema, 'public'])
    expect((await rotateKeyOf(product)).stderr).toContain('server is using')
    await product.stop('SIGTERM')
    expect((await rotateKeyOf(product)).stdout).toMatch(/\b1\b/)
    expect(product.output).not.toMatch(/warn|"level":"error"/)
  })

  test('two installations share no data, lock or notification', async (context) => {
    const { url } = await ownDatabase(context)
    const first = await productOn(context, url).start()
    const [second, replica] = await Promise.all(
      [1, 2].map(() => productOn(context, `${url}?schema=b`).start()),
    )
    expect(second.output + replica.output).toContain('Starting empty in the schema b')

    const spy = new pg.Client(url)
    await spy.connect()
    context.onTestFinished(() => spy.end())
    const heard: unknown[] = []
    spy.on('notification', ({ payload }) => payload?.includes('endpoints') && heard.push(payload))
    await spy.query(`LISTEN hookproof; SELECT pg_advisory_lock(hashtext('hookproof:deliveries'))`)
    const stream = await follow(replica)
    await second.deliver(await second.createEndpoint(), {})
    await eventually(() => stream.events('changed').some(({ topic }) => topic === 'endpoints'))
    await spy.query('SELECT pg_advisory_unlock_all()')
    expect([heard, (await first.api('GET', '/endpoints')).data]).toEqual([[], []])
    await first.createEndpoint()
    await eventually(() => heard.length > 0)

    await first.stop('SIGTERM')
    expect(await rotateKeyOf(first)).toMatchObject({ code: 0 })
  })

  test('an installation of format 1 whose URL named a schema keeps its data in public', async (context) => {
    const { url } = await ownDatabase(context)
    await runSql(url, readFileSync('tests/fixtures/format-1.sql', 'utf8'))
    expect(await refusalOn(context, `${url}?schema=other`, OTHER_KEY)).toContain(
      'under another encryption key',
    )
    const product = productOn(context, `${url}?schema=hooks`)
    for (let starts = 0; starts < 2; starts++) {
      await product.start()
      expect((await product.api('GET', '/deliveries')).data).toHaveLength(14)
      await product.stop()
    }
    expect(product.output).toContain('The data stays in the schema public')

    const other = await productOn(context, `${url}?schema=other`).start()
    expect((await other.api('GET', '/deliveries')).data).toEqual([])
    expect(await schemasOf(url)).toEqual(['other', 'public'])
  })

  test('a taken table name, and a search path without a schema, are refused with advice', async (context) => {
    const { url } = await ownDatabase(context)
    await runSql(url, 'CREATE TABLE "Setting" (id int)')
    expect(await refusalOn(context, url)).toMatch(/"Setting".*schema=NAME/)
    expect(await refusalOn(context, `${url}?options=-c%20search_path%3Dnone`)).toContain('names no schema')
  })
})
