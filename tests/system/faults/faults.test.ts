// `npm run faults` is the long form. With `-- -t SQLite` and `-- -t PostgreSQL`, its halves can run side by side.
import { randomBytes } from 'node:crypto'
import { connect } from 'node:net'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'
import fc from 'fast-check'
import { expect, onTestFinished, test } from 'vitest'
import { ownProduct } from '@/tests/support/command'
import { skipLeaseWait } from '@/tests/support/forwarding'
import { needs } from '@/tests/support/needs'
import { startPostgres } from '@/tests/support/postgres'
import { initdbPath } from '@/tests/support/tools'
import { eachDialect, useDatabase } from '@/tests/support/use-product'
import { eventually } from '@/tests/support/wait'
import { exchange } from '@/tests/support/wire'
import { mountSmallDisk } from './small-disk'
import { startTraffic } from './traffic'

const INITDB = 'PostgreSQL’s initdb'
const KILLS = import.meta.env.MODE === 'long' ? 1000 : 6
const timeout = 400_000 + KILLS * 20_000

/** Most lives are short. A few last until checkpoints and indexing are under way too. */
const killDelayMs = fc.noBias(
  fc.oneof({ arbitrary: fc.nat(120), weight: 24 }, { arbitrary: fc.nat(2000), weight: 1 }),
)

async function ownPostgres(parent?: string) {
  const postgres = await startPostgres({ parent })
  onTestFinished(postgres.remove)
  return {
    postgres,
    settings: { DATABASE_URL: postgres.url, HOOKPROOF_ENCRYPTION_KEY: randomBytes(32).toString('base64') },
  }
}

eachDialect((dialect) => {
  const database = useDatabase(dialect)

  test(
    `every acknowledged event reaches the app through ${KILLS} SIGKILLs, and twice only across one`,
    { timeout },
    async () => {
      const product = await ownProduct(database).start()
      const traffic = await startTraffic(product)
      for (const [index, delayMs] of fc.sample(killDelayMs, { seed: 7, numRuns: KILLS }).entries()) {
        await traffic.flows()
        await sleep(delayMs)
        await traffic.kill()
        // Earlier leases run out by themselves while the traffic goes on.
        if (index === KILLS - 1) await skipLeaseWait(product)
        await product.start()
        if (index % 100 === 99) console.log(`${dialect}: ${index + 1} kills`)
      }
      console.log(`${dialect}, ${KILLS} kills:`, await traffic.settle())
    },
  )

  test(
    'senders get 503 while the disk is full, and the server recovers by itself',
    { timeout },
    async ({ skip }) => {
      skip(dialect === 'postgresql' && !initdbPath, INITDB)
      const disk = mountSmallDisk(128)
      if (!disk) return skip('root, with the right to mount a file system')
      onTestFinished(disk.remove)
      const settings =
        dialect === 'sqlite'
          ? { HOOKPROOF_DATA_DIR: join(disk.path, 'data') }
          : (await ownPostgres(disk.path)).settings
      const product = await ownProduct(settings).start()
      const traffic = await startTraffic(product)
      await traffic.sees(200, 20)
      disk.fill()
      await traffic.sees(503, 40)
      await eventually(async () => (await product.readiness()) === 503)
      disk.free()
      await traffic.sees(200, 40)
      await eventually(async () => (await product.readiness()) === 200)
      await traffic.settle()
      expect((await product.api('GET', '/refusals')).data[0].reason).toBe('not_committed')
    },
  )
})

test(
  'senders get 503 while PostgreSQL is down, after a clean stop or a crash',
  { timeout, ...needs(INITDB, initdbPath) },
  async () => {
    const { postgres, settings } = await ownPostgres()
    const product = await ownProduct(settings).start()
    const statusOf = async (path: string) => (await exchange(product.url, path, { method: 'GET' })).status
    const traffic = await startTraffic(product)
    for (const mode of ['fast', 'immediate']) {
      await traffic.sees(200, 20)
      await postgres.stop(mode)
      await traffic.sees(503, 20)
      expect([await statusOf('/healthz'), await statusOf('/readyz')]).toEqual([200, 503])
      await postgres.start()
    }
    await traffic.sees(200, 20)
    expect(await statusOf('/readyz')).toBe(200)
    await traffic.settle()
  },
)

test('a sender that stalls is cut off, and nothing of it is stored', async () => {
  const product = await ownProduct({ HOOKPROOF_REQUEST_TIMEOUT_SECONDS: '1' }).start()
  const { slug } = await product.createEndpoint()
  const starts = [
    `POST /in/${slug} HTTP/1.1\r\nHost:`,
    `POST /in/${slug} HTTP/1.1\r\nHost: a\r\nContent-Length: 9\r\n\r\nhalf`,
  ]
  const answers = starts.map((start) => {
    const socket = connect(Number(product.env.PORT), '127.0.0.1')
    socket.write(start)
    return text(socket)
  })
  expect(await Promise.all(answers)).toEqual(starts.map(() => expect.stringMatching(/^HTTP\/1.1 408/)))
  expect((await product.api('GET', '/deliveries')).data).toEqual([])
})
