import { copyFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { startApp } from '@/tests/support/app'
import { ownProduct } from '@/tests/support/command'
import { senderFor } from '@/tests/support/senders'
import { eventually } from '@/tests/support/wait'

// A fixture is never made again: it stands for the databases that users have.
test('a database of format 1 opens whole', async () => {
  const product = ownProduct({ HOOKPROOF_ENCRYPTION_KEY: Buffer.alloc(32, 1).toString('base64') })
  copyFileSync('tests/fixtures/format-1.db', join(product.dataDir, 'hookproof.db'))
  await product.start()
  const get = (path: string) => product.api('GET', path)

  const { data } = await get('/deliveries')
  const [binary, encrypted, failed, , original] = data
  expect(data).toMatchObject([
    { verdict: 'unchecked', method: 'PUT' },
    { verdict: 'valid', eventType: 'CC_CONSUME' },
    { verdict: 'mismatch', eventId: 'evt-2' },
    { verdict: 'valid', duplicateOf: original.id },
    { verdict: 'valid', eventId: 'evt-1', forwarding: 'exhausted' },
  ])
  expect((await get(`/deliveries/${original.id}/attempts`)).data).toMatchObject([{ status: 503 }])
  expect((await get(`/deliveries/${failed.id}/diagnosis`)).findings[0]).toMatchObject({
    area: 'key',
    proven: true,
  })
  expect((await eventually(async () => (await get('/deliveries?q=decrypted')).data[0])).id).toBe(encrypted.id)
  expect((await get('/tokens')).data).toMatchObject([{ name: 'Support', role: 'viewer' }])
  expect((await get('/audit')).data.map(({ action }) => action)).toContain('secret.rotated')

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
