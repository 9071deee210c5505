import { randomBytes } from 'node:crypto'
import { readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { SEALED_COLUMNS } from '@/lib/runtime/vault/sealed-columns'
import { startApp } from '@/tests/support/app'
import { ownProduct, runCommand } from '@/tests/support/command'
import { senderFor } from '@/tests/support/senders'
import { eachDatabase } from '@/tests/support/use-product'

const newKey = () => randomBytes(32).toString('base64')

test('a change of key knows every sealed column of the schema', () => {
  const schema = readdirSync('prisma/schema').map((name) => readFileSync(join('prisma/schema', name), 'utf8'))
  const sealed = [...schema.join().matchAll(/^model (\w+) \{([^]*?)^\}/gm)].flatMap(([, table, fields]) =>
    [...fields.matchAll(/^ +(sealed\w*)/gm)].map(([, column]) => `${table}.${column}`),
  )
  expect(SEALED_COLUMNS.map(({ table, column }) => `${table}.${column}`).sort()).toEqual(sealed.sort())
})

eachDatabase(
  (product) => {
    const { settings, event } = senderFor('wipay')

    test('rotating the key keeps secrets and secret headers, and the old key no longer starts', async () => {
      const endpoint = await product.createEndpoint(settings)
      const { id } = await product.deliver(await product.createEndpoint(), {
        headers: { 'X-Gitlab-Token': 'the-token' },
      })
      const HOOKPROOF_NEW_ENCRYPTION_KEY = newKey()
      const rotate = () => runCommand({ ...product.env, HOOKPROOF_NEW_ENCRYPTION_KEY }, 'key', 'rotate')
      expect((await rotate()).stderr).toContain('Stop it')
      await product.stop('SIGTERM')
      expect((await runCommand(product.env, 'key', 'rotate')).stderr).toContain(
        'HOOKPROOF_NEW_ENCRYPTION_KEY',
      )
      expect((await rotate()).stdout).toContain('Encrypted 2 values')
      expect((await runCommand(product.env, 'serve')).stderr).toContain('not the encryption key')

      product.settings.HOOKPROOF_ENCRYPTION_KEY = HOOKPROOF_NEW_ENCRYPTION_KEY
      await product.start()
      expect((await product.deliver(endpoint, await event())).verdict).toBe('valid')
      const app = await startApp()
      await product.api('POST', `/deliveries/${id}/replays`, { url: app.url, signing: 'original' })
      expect(app.seen[0].headers['x-gitlab-token']).toBe('the-token')
    })

    test('after a lost key, the reset drops the secrets and keeps the deliveries', async () => {
      const endpoint = await product.createEndpoint(settings)
      const sent = await event()
      const { id } = await product.deliver(endpoint, {
        ...sent,
        headers: { ...sent.headers, 'X-Gitlab-Token': 'lost' },
      })
      await product.stop('SIGTERM')
      product.settings.HOOKPROOF_ENCRYPTION_KEY = newKey()
      expect((await runCommand(product.env, 'key', 'reset')).stderr).toContain('--yes')
      expect((await runCommand(product.env, 'key', 'reset', '--yes')).code).toBe(0)
      await product.start()
      expect((await product.call('GET', `/deliveries/${id}/body`)).text).toBe(sent.body)
      expect((await product.api('GET', `/endpoints/${endpoint.id}`)).secrets).toEqual([])
    })
  },
  { HOOKPROOF_ENCRYPTION_KEY: newKey() },
)

test('a key file is replaced, also when the rotation is cut off after its commit, and is never made up anew', async () => {
  const product = await ownProduct().start()
  const { settings, event } = senderFor('wipay')
  const endpoint = await product.createEndpoint(settings)
  await product.stop()
  const path = join(product.dataDir, 'encryption.key')
  const old = readFileSync(path, 'utf8')
  expect((await runCommand(product.env, 'key', 'rotate')).code).toBe(0)
  expect(readFileSync(path, 'utf8')).not.toBe(old)
  renameSync(path, `${path}.next`)
  writeFileSync(path, old)
  await product.start()
  expect((await product.deliver(endpoint, await event())).verdict).toBe('valid')
  await product.stop()
  rmSync(path)
  expect((await runCommand(product.env, 'serve')).stderr).toContain('encryption key is missing')
})
