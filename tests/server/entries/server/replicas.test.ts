import pg from 'pg'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { Product } from '@/tests/support/product'
import { senderFor } from '@/tests/support/senders'
import { follow } from '@/tests/support/stream'
import { needsPostgres, useDatabase } from '@/tests/support/use-product'
import { eventually } from '@/tests/support/wait'

describe('two replicas on one PostgreSQL', needsPostgres(), () => {
  const settings = useDatabase('postgresql')
  const [a, b] = [new Product(settings), new Product(settings)]
  // Both start on the empty database at once.
  beforeAll(async () => void (await Promise.all([a.start(), b.start()])))
  afterAll(() => Promise.all([a.remove(), b.remove()]))

  test('an event sent to both has one original, and a stream on either misses nothing', async () => {
    const sender = senderFor('wipay')
    const endpoint = await a.createEndpoint(sender.settings)
    const stream = await follow(b, `?endpointId=${endpoint.id}`)
    await Promise.all(
      Array.from({ length: 10 }, async () => {
        for (let n = 0; n < 20; n++) {
          const event = await sender.event()
          await Promise.all([a.send(endpoint, event), b.send(endpoint, event)])
        }
      }),
    )
    await eventually(() => stream.events('delivery').length === 400)
    const originals = stream.events('delivery').filter(({ duplicateOf }) => duplicateOf === null)
    expect([originals.length, new Set(originals.map(({ eventId }) => eventId)).size]).toEqual([200, 200])
  })

  test('a rotation and a revoked token on one reach the other', async () => {
    const sender = senderFor('wipay')
    const endpoint = await a.createEndpoint(sender.settings)
    expect((await b.deliver(endpoint, await sender.event())).verdict).toBe('valid')
    const { id, token } = await a.api('POST', '/tokens', { name: 'watcher', role: 'viewer' })
    const stream = await follow(b, '', { Authorization: `Bearer ${token}` })
    const { secret } = await a.api('POST', `/endpoints/${endpoint.id}/secrets`, { graceSeconds: 0 })
    await eventually(() => stream.events('changed').some(({ topic }) => topic === 'endpoints'))
    expect((await b.deliver(endpoint, await sender.event({ secret }))).verdict).toBe('valid')
    await a.api('DELETE', `/tokens/${id}`)
    await eventually(() => stream.isEnded)
  })

  test('what arrives while the replicas cannot hear each other is caught up', async () => {
    const endpoint = await a.createEndpoint()
    const stream = await follow(b, `?endpointId=${endpoint.id}`)
    const client = new pg.Client(settings.DATABASE_URL)
    await client.connect()
    const { rowCount } = await client.query(
      `SELECT pg_terminate_backend(pid) FROM pg_locks WHERE locktype = 'advisory' AND mode = 'ShareLock'
         AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`,
    )
    await client.end()
    expect(rowCount).toBe(2)
    const { id } = await a.deliver(endpoint, {})
    await eventually(() => stream.events('delivery').some((event) => event.id === id))
  })
})
