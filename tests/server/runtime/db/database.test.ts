import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { beforeAll, expect, test } from 'vitest'
import { IS_UNDIAGNOSED } from '@/lib/deliveries/store/failure-sql'
import type { Database } from '@/lib/runtime/db/database'
import { openDatabase } from '@/lib/runtime/db/open-database'
import { readConfig } from '@/lib/runtime/process/config'
import { createWorkers } from '@/lib/runtime/process/workers'
import { eachDialect, useDatabase } from '@/tests/support/use-product'

const TYPES: Record<string, RegExp> = {
  String: /^text$/,
  Float: /^(real|double precision)$/,
  Int: /^integer$/,
  BigInt: /^(integer|bigint)$/,
  Boolean: /^boolean$/,
  Bytes: /^(blob|bytea)$/,
}

const schema = readdirSync('prisma/schema')
  .map((name) => readFileSync(`prisma/schema/${name}`, 'utf8'))
  .join('\n')
const models = [...schema.matchAll(/^model (\w+) \{([^}]*)\}/gm)].map(([, table, body]) => ({
  table,
  fields: [...body.matchAll(/^ +(\w+) +(\w+)(\??)/gm)].map(([, name, type, optional]) => ({
    name,
    type,
    isNullable: !!optional,
  })),
  indexes: [...body.matchAll(/@@index\(\[(.*?)\]/g)].map(
    ([, columns]) => `${table}_${columns.split(', ').join('_')}_idx`,
  ),
}))

eachDialect((dialect) => {
  const settings = useDatabase(dialect)
  let db: Database
  beforeAll(async () => {
    const folder = mkdtempSync(join(tmpdir(), 'hookproof-db-'))
    const workers = createWorkers()
    db = await openDatabase(readConfig({ ...settings, HOOKPROOF_DATA_DIR: folder }).database, workers)
    return async () => {
      await workers.close()
      await db.close()
      rmSync(folder, { recursive: true })
    }
  })
  const put = (name: string) => db.write((tx) => tx.setting.create({ data: { name, value: '' } }))
  const has = async (name: string) => (await db.read.setting.count({ where: { name } })) === 1

  test.each(models)('the migrations give $table as the schema has it', async ({ table, fields, indexes }) => {
    const [columnsSql, indexesSql] =
      dialect === 'sqlite'
        ? [
            'SELECT name, lower(type) AS type, NOT "notnull" AS nullable FROM pragma_table_info(?)',
            'SELECT name FROM pragma_index_list(?)',
          ]
        : [
            `SELECT column_name AS name, data_type AS type, is_nullable = 'YES' AS nullable FROM information_schema.columns WHERE table_name = ?`,
            'SELECT indexname AS name FROM pg_indexes WHERE tablename = ?',
          ]
    const columns = await db.query<{ name: string; type: string; nullable: number }>(columnsSql, [table])
    expect(Object.fromEntries(columns.map(({ name, type, nullable }) => [name, [type, !!nullable]]))).toEqual(
      Object.fromEntries(
        fields.map(({ name, type, isNullable }) => [name, [expect.stringMatching(TYPES[type]), isNullable]]),
      ),
    )
    const names = (await db.query<{ name: string }>(indexesSql, [table])).map(({ name }) => name)
    expect(names.filter((name) => name.endsWith('_idx')).sort()).toEqual(indexes.sort())
  })

  test('the queue of the background diagnosis is read from its own index', async () => {
    const query = `SELECT "id" FROM "Delivery" WHERE "endpointId" = 'a' AND "id" > 'b' AND ${IS_UNDIAGNOSED}
      ORDER BY "id" DESC LIMIT 1`
    const plan = await db.transact(async (sql) => {
      if (dialect === 'sqlite') return sql.all(`EXPLAIN QUERY PLAN ${query}`)
      await sql.run('SET LOCAL enable_seqscan = off')
      return sql.all(`EXPLAIN ${query}`)
    })
    expect(JSON.stringify(plan)).toContain('Delivery_undiagnosed_partial')
  })

  test('a write made while another transaction is open survives that one’s rollback', async () => {
    const doomed = db.write(async (tx) => {
      await tx.setting.create({ data: { name: 'doomed', value: '' } })
      await sleep(20)
      expect(await has('doomed')).toBe(false)
      throw new Error('rolled back')
    })
    const others = Promise.all([
      put('prisma'),
      db.transact((sql) => sql.insert('Setting', [{ name: 'raw', value: '' }])),
    ])
    await expect(doomed).rejects.toThrow('rolled back')
    await others
    expect([await has('doomed'), await has('prisma'), await has('raw')]).toEqual([false, true, true])
  })

  test('a failure at COMMIT is reported, and the next write works', async () => {
    await db.transact((sql) =>
      sql.script(
        'CREATE TABLE "Late" ("name" TEXT REFERENCES "Setting" ("name") DEFERRABLE INITIALLY DEFERRED)',
      ),
    )
    const orphan = `INSERT INTO "Late" VALUES ('missing')`
    await expect(db.write((tx) => tx.$executeRawUnsafe(orphan))).rejects.toThrow()
    await put('after prisma')
    await expect(db.transact((sql) => sql.run(orphan))).rejects.toThrow()
    await db.transact((sql) => sql.insert('Setting', [{ name: 'after raw', value: '' }]))
    expect([
      await has('after prisma'),
      await has('after raw'),
      await db.query('SELECT * FROM "Late"'),
    ]).toEqual([true, true, []])
  })

  test('a question mark in a string, a name or a comment is no placeholder', async () => {
    const sql = `SELECT 'it''s ?' AS "why?", /* ? it's */ CAST(? AS TEXT) AS "a", -- ? it's
      CAST(? AS TEXT) AS "b"`
    expect(await db.query(sql, ['1', '2'])).toEqual([{ 'why?': "it's ?", a: '1', b: '2' }])
    if (dialect === 'sqlite') return
    const special = `SELECT E'\\'?' AS "a", $$'?$$ AS "b", $x$ $$? $x$ AS "c", CAST(? AS TEXT) AS "d"`
    expect(await db.query(special, ['1'])).toEqual([{ a: "'?", b: "'?", c: ' $$? ', d: '1' }])
  })

  test('both kinds of transaction take turns under one lock', async () => {
    const steps = []
    const hold = async (lock) => {
      await lock('tokens')
      steps.push('in')
      await sleep(50)
      steps.push('out')
    }
    await Promise.all([
      db.write((_, lock) => hold(lock)),
      db.transact((sql) => hold(sql.lock)),
      db.write((_, lock) => hold(lock)),
    ])
    expect(steps).toEqual(['in', 'out', 'in', 'out', 'in', 'out'])
  })

  test('both kinds of transaction sync their commit', async () => {
    const ask = dialect === 'sqlite' ? 'PRAGMA synchronous' : 'SHOW synchronous_commit'
    const answers = [
      await db.write((tx) => tx.$queryRawUnsafe<object[]>(ask)),
      await db.transact((sql) => sql.all<object>(ask)),
    ]
    expect(answers.map(([row]) => String(Object.values(row)))).toEqual(
      dialect === 'sqlite' ? ['2', '2'] : ['on', 'on'],
    )
  })
})
