import { describe, expect, test } from 'vitest'
import { ownDatabase, productOn, refusalOn } from '@/tests/support/on-postgres'
import { runSql } from '@/tests/support/postgres'
import { senderFor } from '@/tests/support/senders'
import { needsPostgres } from '@/tests/support/use-product'
import { eventually } from '@/tests/support/wait'

const encoded = (encoding: string) => `ENCODING '${encoding}' LOCALE 'C' TEMPLATE template0`

describe('a PostgreSQL database’s own settings', needsPostgres(), () => {
  test('an encoding that cannot hold all text is refused before a table is made', async (context) => {
    const { url } = await ownDatabase(context, encoded('LATIN1'))
    expect(await refusalOn(context, url)).toMatch(/LATIN1.*UTF-8/)
    expect(await runSql(url, `SELECT * FROM pg_tables WHERE schemaname = 'public'`)).toEqual([])
  })

  test('SQL_ASCII stores and finds any text', async (context) => {
    const product = await productOn(context, (await ownDatabase(context, encoded('SQL_ASCII'))).url).start()
    const { settings, event } = senderFor('wipay')
    const { id, eventId } = await product.deliver(
      await product.createEndpoint(settings),
      await event({ id: 'заказ-7' }),
    )
    expect(eventId).toBe('заказ-7')
    const search = `/deliveries?q=${encodeURIComponent('заказ-7')}`
    await eventually(async () => (await product.api('GET', search)).data[0]?.id === id)
  })

  test('a read-only database is refused', async (context) => {
    const { url, name } = await ownDatabase(context)
    await runSql(url, `ALTER DATABASE ${name} SET default_transaction_read_only = on`)
    expect(await refusalOn(context, url)).toContain('read-only')
  })

  test('every write is synced and reads what is committed, whatever the defaults are', async (context) => {
    const { url, name } = await ownDatabase(context)
    await runSql(
      url,
      `ALTER DATABASE ${name} SET synchronous_commit = off;
       ALTER DATABASE ${name} SET default_transaction_isolation = 'serializable'`,
    )
    const product = await productOn(context, url).start()
    const tables = ['Delivery', 'Endpoint', 'Secret', 'Token']
    const triggers = tables.map(
      (table) => `CREATE TRIGGER note AFTER INSERT OR UPDATE ON "${table}" EXECUTE FUNCTION note()`,
    )
    await runSql(
      url,
      `CREATE TABLE noted (name text, sync text, isolation text);
       CREATE FUNCTION note() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
         INSERT INTO noted VALUES (TG_TABLE_NAME, current_setting('synchronous_commit'), current_setting('transaction_isolation'));
         RETURN NULL;
       END $$; ${triggers.join(';')}`,
    )
    const { settings, event } = senderFor('wipay')
    await product.deliver(await product.createEndpoint(settings), await event())
    const { id } = await product.api('POST', '/tokens', { name: 'Support', role: 'viewer' })
    await product.api('DELETE', `/tokens/${id}`)
    expect(await runSql(url, 'SELECT DISTINCT * FROM noted ORDER BY name')).toEqual(
      tables.map((table) => ({ name: table, sync: 'on', isolation: 'read committed' })),
    )
  })
})
