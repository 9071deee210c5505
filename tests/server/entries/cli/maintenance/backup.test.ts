import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { startApp } from '@/tests/support/app'
import { ownProduct, runCommand, scratchFolder } from '@/tests/support/command'
import { senderFor } from '@/tests/support/senders'
import { eventually } from '@/tests/support/wait'

test('a backup taken under load restores to a working server', async () => {
  const live = await ownProduct().start()
  const { settings, event } = senderFor('wipay')
  const endpoint = await live.createEndpoint(settings)
  const sent = await event()
  const before = await live.deliver(endpoint, sent)
  const file = join(scratchFolder(), 'my backup.db')

  let isDone = false
  const backingUp = runCommand(live.env, 'backup', file).finally(() => (isDone = true))
  while (!isDone) expect((await live.send(endpoint, await event())).status).toBe(200)
  expect(await backingUp).toMatchObject({ code: 0, stderr: '' })
  expect((await runCommand(live.env, 'backup', file)).stderr).toContain('already exists')
  expect((await runCommand(live.env, 'restore', file)).stderr).toContain('Stop it')

  const copy = ownProduct({
    HOOKPROOF_ENCRYPTION_KEY: readFileSync(join(live.dataDir, 'encryption.key'), 'utf8'),
  })
  expect((await runCommand(copy.env, 'restore', file)).code).toBe(0)
  await copy.start()
  expect((await copy.call('GET', `/deliveries/${before.id}/body`)).text).toBe(sent.body)
  expect(await copy.deliver(endpoint, sent)).toMatchObject({ verdict: 'valid', duplicateOf: before.id })
})

test('restoring over a crashed database drops its log too, and a file that is no backup changes nothing', async () => {
  const product = await ownProduct().start()
  const endpoint = await product.createEndpoint()
  const kept = await product.deliver(endpoint, {})
  const [good, bad] = ['good.db', 'bad.db'].map((name) => join(scratchFolder(), name))
  await runCommand(product.env, 'backup', good)
  await product.deliver(endpoint, {})
  await product.stop()
  const count = async () =>
    (await (await product.start()).api('GET', '/deliveries').finally(() => product.stop())).data.map(
      ({ id }) => id,
    )

  writeFileSync(bad, 'not a database')
  expect(await runCommand(product.env, 'restore', bad)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('Cannot restore'),
  })
  expect(await count()).toHaveLength(2)
  expect((await runCommand(product.env, 'restore', good)).stdout).toContain('hookproof.db.before-')
  expect(await count()).toEqual([kept.id])
})

test('a restore says what it takes back, and can itself be taken back after a crash', async () => {
  const product = await ownProduct().start()
  const { settings, event } = senderFor('wipay')
  const app = await startApp()
  const endpoint = await product.createEndpoint({
    ...settings,
    slug: 'shop',
    forward: { url: app.url, paused: true },
  })
  const token = await product.api('POST', '/tokens', { name: 'Leaked', role: 'viewer' })
  const { id } = await product.deliver(endpoint, await event())
  const file = join(scratchFolder(), 'backup.db')
  await runCommand(product.env, 'backup', file)

  await product.api('DELETE', `/tokens/${token.id}`)
  await product.api('PATCH', '/endpoints/shop', { forward: { url: app.url } })
  await eventually(async () => (await product.api('GET', `/deliveries/${id}`)).forwarding === 'delivered')
  await product.api('POST', '/endpoints/shop/secrets', { secret: 'after the leak', graceSeconds: 0 })
  for (let n = 0; n < 3; n++) await product.deliver(endpoint, await event())
  await product.stop()
  // As someone would copy the files of a crashed server: the latest commits are only in the log.
  const crashed = join(scratchFolder(), 'crashed.db')
  for (const suffix of ['', '-wal'])
    copyFileSync(join(product.dataDir, `hookproof.db${suffix}`), crashed + suffix)

  const { stdout } = await runCommand(product.env, 'restore', file)
  expect(stdout.trim().split(/\n +/).slice(1)).toEqual([
    'Revoked tokens that work again: 1 (Leaked).',
    'Revoked or replaced secrets that verify again: 1 (shop).',
    'Forwards that were delivered or ended, and go out again: 1.',
    'Endpoints whose settings go back: 1 (shop).',
    'Deliveries that the backup lacks: 3.',
    'Secrets that the backup lacks: 1 (shop).',
  ])
  for (const source of [/\S+\.before-\d+/.exec(stdout)![0], crashed])
    expect((await runCommand(product.env, 'restore', source)).stdout).toContain('Restored 4 deliveries')
})

test('a restore names alert channels and forward credentials, and a channel outlives a change of key', async () => {
  const product = await ownProduct().start()
  const app = await startApp()
  const addChannel = (name: string) =>
    product.api('POST', '/alert-channels', { name, type: 'slack', url: `${app.url}/${name}` })
  const old = await addChannel('old')
  await product.createEndpoint({ slug: 'shop', forward: { url: `${app.url}?code=old` } })
  const file = join(scratchFolder(), 'backup.db')
  await runCommand(product.env, 'backup', file)
  await product.api('DELETE', `/alert-channels/${old.id}`)
  await addChannel('new')
  await product.api('PATCH', '/endpoints/shop', { forward: { url: `${app.url}?code=new` } })
  await product.stop()

  expect((await runCommand(product.env, 'restore', file)).stdout.trim().split(/\n +/).slice(1)).toEqual([
    'Endpoints whose forward URL may get other credentials: 1 (shop).',
    'Deleted alert channels that are back: 1 (old).',
    'Alert channels that the backup lacks: 1 (new).',
  ])
  await runCommand(product.env, 'key', 'rotate')
  await product.start()
  expect((await product.api('POST', `/alert-channels/${old.id}/tests`)).ok).toBe(true)
  expect(app.seen.map(({ target }) => target)).toEqual(['/webhook/old'])
  await product.stop()

  const released = join(scratchFolder(), 'format-1.db')
  copyFileSync('tests/fixtures/format-1.db', released)
  const { stdout } = await runCommand(product.env, 'restore', released, '--without-key')
  expect(stdout).toMatch(
    /Endpoints that the backup lacks: 1 \(shop\)[^]*Alert channels that the backup lacks: 1 \(old\)/,
  )
})

test('a backup from before a change of key gets its key back, and one without its key changes nothing', async () => {
  const product = await ownProduct().start()
  const { settings, event } = senderFor('wipay')
  const endpoint = await product.createEndpoint(settings)
  await product.stop()
  const file = join(scratchFolder(), 'backup.db')
  await runCommand(product.env, 'backup', file)
  expect((await runCommand(product.env, 'key', 'rotate')).stdout).toContain('encryption.key.before-')

  const otherKey = { ...product.env, HOOKPROOF_ENCRYPTION_KEY: Buffer.alloc(32).toString('base64') }
  expect(await runCommand(otherKey, 'restore', file)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/nothing was changed\. Its key is in \S+encryption\.key\.before-/),
  })
  expect(readdirSync(product.dataDir).join()).not.toMatch(/db\.before|partial/)

  expect((await runCommand(product.env, 'restore', file)).stdout).toContain('holds its key again')
  await product.start()
  expect((await product.deliver(endpoint, await event())).verdict).toBe('valid')

  const elsewhere = { ...otherKey, HOOKPROOF_DATA_DIR: scratchFolder() }
  const { stdout } = await runCommand(elsewhere, 'restore', file, '--without-key')
  expect(stdout).toMatch(/key reset[^]*revoked after the backup works again/)
})
