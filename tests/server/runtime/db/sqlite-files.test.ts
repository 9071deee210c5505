import { chmodSync, existsSync, readdirSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import Sqlite from 'better-sqlite3'
import { expect, test } from 'vitest'
import { readConfig } from '@/lib/runtime/process/config'
import { ownProduct, scratchFolder } from '@/tests/support/command'
import { findInFiles } from '@/tests/support/files'
import { eventually } from '@/tests/support/wait'

const modeOf = (path: string) => statSync(path).mode & 0o777

test('deleted deliveries leave the files while the server runs, and every file is private', async () => {
  const product = await ownProduct().start()
  const { dataDir } = product
  const [kept, doomed] = [await product.createEndpoint(), await product.createEndpoint()]
  const ids: string[] = []
  for (let n = 0; n < 40; n++) {
    const filler = 'x '.repeat(n * n * 3)
    await product.send(kept, { body: `stays ${filler}` })
    await product.send(doomed, { body: `erased${n}a ${filler} erased${n}b` })
    const { headers } = await product.send(kept, {
      headers: { 'X-Note': `erased${n}c` },
      body: `erased${n}d`,
    })
    ids.push(String(headers['hookproof-delivery']))
  }
  await eventually(async () => (await product.api('GET', '/deliveries?q=erased39d')).data.length)
  expect(findInFiles(dataDir, /erased/g)).not.toEqual([])

  await product.api('POST', '/deliveries/deletions', { ids })
  await product.api('DELETE', `/endpoints/${doomed.id}`)
  await eventually(() => findInFiles(dataDir, /erased/g).length === 0)
  expect((await product.api('GET', '/deliveries/count')).count).toBe(40)

  await product.stop()
  const modes = () => new Set(readdirSync(dataDir).map((name) => modeOf(join(dataDir, name))))
  expect(modes()).toEqual(new Set([0o600]))
  for (const suffix of ['', '-wal', '.lock']) chmodSync(join(dataDir, `hookproof.db${suffix}`), 0o644)
  await (await product.start()).stop()
  expect(modes()).toEqual(new Set([0o600]))
})

test('another program’s database is used only with a warning, and keeps its mode', async () => {
  const path = join(scratchFolder(), 'app.db')
  new Sqlite(path).exec('CREATE TABLE "Order" (id)').close()
  chmodSync(path, 0o644)
  const product = await ownProduct({ DATABASE_URL: `file:${path}?connection_limit=1` }).start()
  expect(product.output).toContain(`${path} has another program’s tables (Order)`)
  expect(modeOf(path)).toBe(0o644)
  expect(existsSync(`${path}?connection_limit=1`)).toBe(false)
})

test('a file that format 1 named after the whole URL is still opened', () => {
  const path = join(scratchFolder(), 'hp.db?connection_limit=1')
  writeFileSync(path, '')
  expect(readConfig({ DATABASE_URL: `file:${path}` }).database).toMatchObject({ path })
})

test('a .env file is read when it is named, and mentioned when it is not', async () => {
  const product = ownProduct()
  product.cwd = scratchFolder()
  writeFileSync(join(product.cwd, '.env'), 'PORT=1\nHOOKPROOF_PUBLIC_URL=https://hooks.example.com\n')
  await product.start()
  await eventually(() => product.output.includes('sets HOOKPROOF_PUBLIC_URL, but is not read. Add --env'))
  expect((await product.createEndpoint()).url).not.toContain('hooks.example.com')
  await product.stop()

  product.args.push('--env', '.env')
  await product.start()
  await eventually(() => product.output.includes('The environment overrides PORT in .env'))
  expect((await product.createEndpoint()).url).toContain('https://hooks.example.com/in/')
})
