import { randomBytes } from 'node:crypto'
import { copyFileSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { paceFor } from '@/lib/deliveries/search/pace'
import { Product } from '@/tests/support/product'
import { inDatabase, indexed, listIds } from '@/tests/support/seed'
import { eachDatabase, useProduct } from '@/tests/support/use-product'
import { eventually } from '@/tests/support/wait'

async function deliverWord(product: Product, word = `w${randomBytes(6).toString('hex')}`) {
  const { id } = await product.deliver(await product.createEndpoint(), { body: word })
  await indexed(product)
  return { id, word, find: () => listIds(product, { q: word }) }
}

eachDatabase((product, dialect) => {
  test('deleted text leaves the index, even if the server was killed before it could follow', async () => {
    const [gone, kept] = [await deliverWord(product, 'qqvanishing'), await deliverWord(product)]
    await product.stop('SIGKILL')
    const holdsIt = async () => {
      if (dialect === 'postgresql')
        return (
          (
            await inDatabase(product, (sql) =>
              sql.all(`SELECT 1 FROM "_SearchText" WHERE "terms" LIKE '%vanishing%'`),
            )
          ).length > 0
        )
      const files = readdirSync(product.dataDir).filter((name) => name.includes('.search.db'))
      return files.some((name) => readFileSync(join(product.dataDir, name)).includes('vanishing'))
    }
    expect(await holdsIt()).toBe(true)
    await inDatabase(product, (sql) => sql.run('DELETE FROM "Delivery" WHERE "id" = ?', [gone.id]))

    await product.start()
    await eventually(async () => !(await holdsIt()))
    expect([await gone.find(), await kept.find()]).toEqual([[], [kept.id]])
  })

  if (dialect !== 'postgresql') return

  test('two replicas index every delivery once', async () => {
    const replica = await new Product(product.settings).start()
    onTestFinished(() => replica.remove())
    const endpoint = await product.createEndpoint()
    for (let round = 0; round < 30; round++)
      await Promise.all([product, replica].map((each) => each.send(endpoint, { body: 'twofold' })))
    await indexed(replica)
    expect(await listIds(replica, { q: 'twofold' })).toHaveLength(60)
    expect(product.output + replica.output).not.toContain('indexing failed')
  })
})

describe('the index file', () => {
  const product = useProduct()
  const file = (name: string) => join(product.dataDir, name)
  async function whileStopped(change: () => void) {
    await product.stop('SIGTERM')
    change()
    await product.start()
    await indexed(product)
  }
  const save = (name: string) => () => copyFileSync(file(name), file('saved'))
  const restore = (name: string) => () => {
    for (const suffix of ['-wal', '-shm']) rmSync(file(name + suffix), { force: true })
    copyFileSync(file('saved'), file(name))
  }

  test('is for its owner’s eyes, and is kept over a restart', async () => {
    const { id } = await deliverWord(product)
    await product.api('DELETE', `/deliveries/${id}`)
    await indexed(product)
    const before = statSync(file('hookproof.search.db'))
    await whileStopped(() => {})
    expect(statSync(file('hookproof.search.db')).birthtimeMs).toBe(before.birthtimeMs)
    expect(before.mode & 0o077).toBe(0)
  })

  test('keeps its files in place between slices, so that the folder can be copied', async () => {
    await deliverWord(product)
    const births = () =>
      ['', '-wal', '-shm'].map((suffix) => statSync(file(`hookproof.search.db${suffix}`)).birthtimeMs)
    const before = births()
    await deliverWord(product)
    expect(births()).toEqual(before)
  })

  test('is built again when a restored database lacks deliveries that it holds', async () => {
    await whileStopped(save('hookproof.db'))
    const lost = await deliverWord(product)
    await whileStopped(restore('hookproof.db'))
    const successor = await deliverWord(product)
    expect([await lost.find(), await successor.find()]).toEqual([[], [successor.id]])
  })

  test('is built again when a restored database brings a deleted delivery back', async () => {
    const [back] = [await deliverWord(product), await deliverWord(product)]
    await whileStopped(save('hookproof.db'))
    await product.api('DELETE', `/deliveries/${back.id}`)
    await indexed(product)
    await whileStopped(restore('hookproof.db'))
    expect(await back.find()).toEqual([back.id])
  })

  test('is built again when it is damaged or deleted', async () => {
    const { id, find } = await deliverWord(product)
    await whileStopped(() => writeFileSync(file('hookproof.search.db'), 'not a database'.repeat(999)))
    expect(await find()).toEqual([id])
    rmSync(file('hookproof.search.db'))
    await indexed(product)
    expect(await find()).toEqual([id])
  })
})

test.each([
  ['a flood', { arrivals: 9000, elapsedMs: 1000, utilisation: 0.5 }, true],
  ['a rate that fills a slow machine', { arrivals: 600, elapsedMs: 1000, utilisation: 0.95 }, true],
  ['a steady rate with time to spare', { arrivals: 500, elapsedMs: 1000, utilisation: 0.3 }, false],
  ['a handful at once', { arrivals: 20, elapsedMs: 5, utilisation: 1 }, false],
])('whether the indexer rests under %s', (_, load, rests) => {
  expect(paceFor(load).restFactor > 0).toBe(rests)
})
