// A fixture is never made again: it stands for the databases that users have.
import { copyFileSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import pg from 'pg'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { startApp } from '@/tests/support/app'
import { findStored } from '@/tests/support/files'
import { Product } from '@/tests/support/product'
import { senderFor } from '@/tests/support/senders'
import { eachDialect, useDatabase } from '@/tests/support/use-product'
import { eventually } from '@/tests/support/wait'

const VIEWER_TOKEN = 'hp_FiOEUcCf_ZNIOim7tWH-vngLJVw8IrQE'
const REVOKED_TOKEN = 'hp_72TgWF2FZJTCe41yJrbQbVbtusfjQwjy'

async function loadDump(url: string) {
  const client = new pg.Client(url)
  await client.connect()
  await client.query(readFileSync('tests/fixtures/format-1.sql', 'utf8')).finally(() => client.end())
}

eachDialect((dialect) => {
  const product = new Product(useDatabase(dialect))
  const get = (path: string) => product.api('GET', path)

  beforeAll(async () => {
    product.settings.HOOKPROOF_ENCRYPTION_KEY = Buffer.alloc(32, 1).toString('base64')
    if (dialect === 'postgresql') await loadDump(product.settings.DATABASE_URL)
    else copyFileSync('tests/fixtures/format-1.db', join(product.dataDir, 'hookproof.db'))
    await product.start()
  })
  afterAll(() => product.remove())

  test('a database of format 1 opens whole', async () => {
    const { data } = await get('/deliveries')
    expect(data).toHaveLength(dialect === 'sqlite' ? 5 : 14)
    const [binary, encrypted, failed, , original] = data
    expect(data.slice(0, 5)).toMatchObject([
      { verdict: 'unchecked', method: 'PUT' },
      { verdict: 'valid', eventType: 'CC_CONSUME' },
      { verdict: 'mismatch', eventId: 'evt-2' },
      { verdict: 'valid', duplicateOf: original.id },
      { verdict: 'valid', eventId: 'evt-1', forwarding: 'exhausted' },
    ])
    expect((await get(`/deliveries/${original.id}/attempts`)).data).toMatchObject([
      { status: 503, warning: null },
    ])
    expect((await get('/forwarding')).data).toContainEqual(
      expect.objectContaining({ exhausted: 1, expired: 0 }),
    )
    expect((await get(`/deliveries/${failed.id}/diagnosis`)).findings[0]).toMatchObject({
      area: 'key',
      proven: true,
    })
    expect((await eventually(async () => (await get('/deliveries?q=decrypted')).data[0])).id).toBe(
      encrypted.id,
    )
    expect((await get('/tokens')).data.at(-1)).toMatchObject({ name: 'Support', role: 'viewer' })
    expect((await get('/audit')).data.map(({ action }) => action)).toContain('secret.rotated')

    const lost = await eventually(async () =>
      (await get('/incidents?state=open&endpointId=shop')).data.find(({ kind }) => kind === 'forwarding'),
    )
    expect(lost).toMatchObject({ count: 1, deliveryId: original.id })
    expect((await get('/endpoints/shop')).expectEverySeconds).toBeNull()

    const app = await startApp()
    await product.api('POST', `/deliveries/${binary.id}/replays`, { url: app.url, signing: 'original' })
    expect((await get(`/deliveries/${binary.id}`)).target).toBe('/in/inbox/a?b=%7e')
    expect(app.seen[0].rawHeaders.join('|')).toContain('X-b|1|x-B|\xe9|X-Gitlab-Token|header-secret')
    expect([...app.seen[0].body]).toEqual([0, 255, 13, 10])

    const retry = await senderFor('wipay').event({ id: 'evt-1', secret: 'new-secret' })
    expect(await product.deliver({ slug: 'shop' }, retry)).toMatchObject({
      verdict: 'valid',
      duplicateOf: original.id,
    })
  })

  // The dump holds more than the SQLite file. Its waiting jobs are paused, so that opening it sends nothing.
  if (dialect !== 'postgresql') return
  const deliveryOf = async (eventId: string) =>
    (await get('/deliveries')).data.find((row) => row.eventId?.startsWith(eventId))

  test('its verdicts and its jobs in every state are kept', async () => {
    const { data } = await get('/deliveries')
    expect(data.slice(-9).map(({ verdict, forwarding }) => [verdict, forwarding])).toEqual([
      ['valid', null],
      ['unsigned', null],
      ['valid', null],
      ['valid', 'stopped'],
      ['stale', null],
      ['mismatch', null],
      ['valid', 'pending'],
      ['valid', 'pending'],
      ['valid', 'delivered'],
    ])
    const { id } = await deliveryOf('pay-retrying')
    expect(await get(`/deliveries/${id}/forwarding`)).toMatchObject({ attempts: 1, isPaused: true })
    expect((await get(`/deliveries/${id}/attempts`)).data).toMatchObject([
      { kind: 'bulk', status: 200, signing: 'fresh' },
      { kind: 'forward', status: 503, responseBody: 'busy' },
    ])
    expect((await get('/bulk-replays')).data).toMatchObject([
      { state: 'cancelled', acknowledged: 1 },
      { state: 'done', total: 2, acknowledged: 2 },
    ])
  })

  test('the credentials that it held in the open are sealed', async () => {
    await eventually(() => product.output.includes('are now encrypted'))
    expect(await findStored(product, /\w+-query-secret|forward-password|sender-credential/g)).toEqual([])
    const { id } = await deliveryOf('pay-retrying')
    const path = `/deliveries/${id}/attempts`
    expect((await get(path)).data[0].url).toContain('?key=bulk-query-secret')
    expect((await product.call('GET', path, undefined, VIEWER_TOKEN)).text).toContain('?key=********')
  })

  test('an id that it claimed makes a duplicate, whatever the content', async () => {
    const { id, objectId } = await deliveryOf('pay-retrying')
    const retry = await senderFor('payporter').event({
      id: objectId,
      note: 'other',
      secret: 'current-secret',
    })
    expect((await product.deliver({ slug: 'billing' }, retry)).duplicateOf).toBe(id)
  })

  test('its tokens open what they opened', async () => {
    const statusOf = async (path: string, token: string) =>
      (await product.call('GET', path, undefined, token)).status
    expect(await statusOf('/endpoints', VIEWER_TOKEN)).toBe(200)
    expect(await statusOf('/tokens', VIEWER_TOKEN)).toBe(403)
    expect(await statusOf('/endpoints', REVOKED_TOKEN)).toBe(401)
  })

  test('its waiting jobs go out with the headers that arrived', async () => {
    const { forward } = await get('/endpoints/billing')
    expect(forward.url).toMatch(
      /^http:\/\/app:forward-password@127\.0\.0\.1:\d+\/billing\?key=forward-query-secret$/,
    )
    const app = await startApp()
    await product.api('PATCH', '/endpoints/billing', { forward: { url: app.url } })
    const { headers } = await eventually(() => app.seen.find(({ body }) => body.includes('pay-waiting')))
    expect(headers.authorization).toBe('Bearer sender-credential')
    await product.api('PATCH', '/endpoints/billing', { forward: null })
  })

  test('its secrets verify until they expire or are revoked', async () => {
    const verdictWith = async (secret: string) =>
      (await product.deliver({ slug: 'billing' }, await senderFor('payporter').event({ secret }))).verdict
    const [current, inGrace, revoked] = (await get('/endpoints/billing')).secrets
    expect([current.status, revoked.status]).toEqual(['active', 'revoked'])
    expect(inGrace.expiresAt).toMatch(/^2027-12-24T/)
    const isInGrace = Date.now() < Date.parse(inGrace.expiresAt)
    expect(await verdictWith('current-secret')).toBe('valid')
    expect(await verdictWith('grace-secret')).toBe(isInGrace ? 'valid' : 'mismatch')
    expect(await verdictWith('revoked-secret')).toBe('mismatch')
  })
})
