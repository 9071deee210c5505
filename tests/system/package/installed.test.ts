import { execFile } from 'node:child_process'
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { promisify } from 'node:util'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { ownProduct } from '@/tests/support/command'
import { cleanEnv } from '@/tests/support/product'
import { senderFor } from '@/tests/support/senders'
import { eventually } from '@/tests/support/wait'
import { codesOf, startWatched, webhook } from '@/tests/support/watched-app'
import { exchange } from '@/tests/support/wire'

const INSTALL_MS = 1_200_000
const scratch = mkdtempSync(join(tmpdir(), 'hookproof-package-'))
afterAll(() => rmSync(scratch, { recursive: true, force: true }))

// The addon's installer looks in this folder before it downloads or compiles.
const env = {
  ...Object.fromEntries(
    Object.entries(cleanEnv).filter(([name]) => !/^npm_(lifecycle|package|config_local_prefix)/.test(name)),
  ),
  npm_config_better_sqlite3_local_prebuilds: scratch,
}
const run = async (cwd: string, command: string, ...args: string[]) =>
  (await promisify(execFile)(command, args, { cwd, env: env as never, maxBuffer: 2 ** 26 })).stdout

beforeAll(async () => {
  const { version } = JSON.parse(readFileSync('node_modules/better-sqlite3/package.json', 'utf8'))
  const name = `better-sqlite3-v${version}-node-v${process.versions.modules}-${process.platform}-${process.arch}.tar.gz`
  await run(
    'node_modules/better-sqlite3',
    'tar',
    '-czf',
    join(scratch, name),
    'build/Release/better_sqlite3.node',
  )
})

const sources = {
  async tarball() {
    await run('.', 'npm', 'pack', '--pack-destination', scratch)
    return join(
      scratch,
      readdirSync(scratch).find((name) => name.endsWith('.tgz'))!,
    )
  },
  /** A repository of the files as they are now, committed or not. */
  async 'git URL'() {
    const repository = join(scratch, 'repository')
    const files = await run('.', 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard')
    for (const file of files.split('\0').filter((name) => name && statSync(name, { throwIfNoEntry: false })))
      cpSync(file, join(repository, file))
    await run(repository, 'git', 'init', '-q')
    await run(repository, 'git', 'add', '-A')
    await run(
      repository,
      'git',
      '-c',
      'user.name=test',
      '-c',
      'user.email=test@example.com',
      'commit',
      '-qm',
      'Snapshot',
    )
    return `git+file://${repository}`
  },
}

const filesIn = (folder: string) =>
  readdirSync(folder, { recursive: true })
    .map((name) => join(folder, String(name)))
    .filter((path) => statSync(path).isFile())

describe.each(Object.keys(sources))('installed from a %s', { timeout: 240_000 }, (source) => {
  const project = join(scratch, `from ${source}`)
  const installed = join(project, 'node_modules/hookproof')

  beforeAll(async () => {
    mkdirSync(project)
    writeFileSync(join(project, 'package.json'), '{ "type": "module" }')
    await run(
      project,
      'npm',
      'install',
      '--prefer-offline',
      '--no-audit',
      '--no-fund',
      await sources[source](),
    )
  }, INSTALL_MS)

  test('it ships no tests, caches or paths of the build machine', () => {
    const files = filesIn(installed).filter((path) => !path.startsWith(join(installed, 'node_modules')))
    expect(
      files.filter((path) => /^\/tests\/|\.test\.|\/(cache|dev)\/|\.map$/.test(path.slice(installed.length))),
    ).toEqual([])
    const namesMachine = (text: string) =>
      text.includes(`${resolve('.')}/`) || text.includes(`"${resolve('.')}"`) || text.includes('git-clone')
    expect(files.filter((path) => namesMachine(readFileSync(path, 'latin1')))).toEqual([])
  })

  test('`hookproof serve` runs intake, workers and dashboard, and writes nothing in node_modules', async () => {
    const startMs = Date.now()
    const product = ownProduct()
    Object.assign(product, { args: [join(project, 'node_modules/.bin/hookproof'), 'serve'], cwd: scratch })
    await product.start()
    const { settings, event } = senderFor('wipay')
    const endpoint = await product.createEndpoint({ ...settings, secret: `${settings.secret} ` })
    const { id } = await product.deliver(endpoint, await event({ note: 'packaged' }))
    expect((await product.api('GET', `/deliveries/${id}/diagnosis`)).findings[0]).toMatchObject({
      area: 'key',
      proven: true,
    })
    await eventually(async () => (await product.api('GET', '/deliveries?q=packaged')).data.length === 1)

    const Cookie = (await product.call('POST', '/session', { token: product.token })).headers[
      'set-cookie'
    ]![0].split(';')[0]
    const get = (path: string) => exchange(product.url, path, { method: 'GET', headers: { Cookie } })
    const page = await get('/')
    const assets = [...new Set(page.text.match(/\/_next\/static\/[^"\\]+\.(js|css)/g))]
    expect(assets.length).toBeGreaterThan(2)
    for (const path of ['/', '/sign-in', '/overview', '/icon.svg', ...assets])
      expect((await get(path)).status, path).toBe(200)
    expect((await get('/no-such-page')).status).toBe(404)
    expect(await product.stop('SIGTERM')).toBe(0)
    expect(
      filesIn(join(project, 'node_modules')).filter((path) => statSync(path).mtimeMs >= startMs),
    ).toEqual([])
  })

  test('`hookproof run` finds its preload', async () => {
    const cli = join(project, 'node_modules/.bin/hookproof')
    const app = await startWatched(['node', resolve('tests/fixtures/apps/fastify.cjs')], {
      cli,
      cwd: project,
    })
    onTestFinished(app.stop)
    expect(codesOf(await app.send('/parsed', webhook('standard-webhooks')))).toEqual(['body_json'])
  })

  test('`hookproof/verify` is typed, and works with Next and Prisma gone', async () => {
    for (const name of ['next', '@prisma', 'better-sqlite3'])
      rmSync(join(project, 'node_modules', name), { recursive: true })
    const program = `import { diagnose, sign, verify } from 'hookproof/verify'
      const signed = await sign({ provider: 'stripe', secret: 'whsec_abc', body: '{"id":"evt_1"}' })
      const given = { provider: 'stripe', headers: signed.headers, body: signed.body }
      const { verdict } = await verify({ ...given, secret: 'whsec_abc' })
      const findings = await diagnose({ ...given, secret: '"whsec_abc"' })
      console.log(verdict, findings[0]?.area)`
    writeFileSync(join(project, 'use.ts'), program)
    const types = ['--typeRoots', resolve('node_modules/@types'), '--types', 'node', '--skipLibCheck']
    await run(
      project,
      resolve('node_modules/.bin/tsc'),
      '--strict',
      '--module',
      'nodenext',
      '--target',
      'es2022',
      ...types,
      'use.ts',
    )
    expect(await run(project, process.execPath, 'use.js')).toBe('valid key\n')
  })
})
