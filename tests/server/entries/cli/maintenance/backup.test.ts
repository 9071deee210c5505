import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { ownProduct, runCommand, scratchFolder } from '@/tests/support/command'
import { senderFor } from '@/tests/support/senders'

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
