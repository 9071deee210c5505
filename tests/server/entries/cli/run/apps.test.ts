import { createHmac } from 'node:crypto'
import { once } from 'node:events'
import { cpSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { Agent, request } from 'node:http'
import { connect } from 'node:http2'
import { join, resolve } from 'node:path'
import { build } from 'esbuild'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { scratchFolder } from '@/tests/support/command'
import { rsaPair } from '@/tests/support/senders'
import { eventually } from '@/tests/support/wait'
import {
  APP_SECRET,
  codesOf,
  PRETTY_BODY,
  startWatched,
  webhook,
  type WatchedApp,
} from '@/tests/support/watched-app'
import { exchange } from '@/tests/support/wire'

const API_KEY = 'sk_test_51Nq8vLkD3xR7mZ2pW9tY4bC'
const FASTIFY = resolve('tests/fixtures/apps/fastify.cjs')

describe('an Express app that also signs cookies and tokens', () => {
  let app: WatchedApp
  beforeAll(async () => {
    const env = { PUBLIC_KEY: rsaPair().publicPem, STRIPE_API_KEY: API_KEY }
    app = await startWatched(['node', 'tests/fixtures/apps/express.mjs'], { env })
  })
  afterAll(() => app.stop())

  const CHECKS = [
    ['stripe', 'stripe'],
    ['stripe-web', 'stripe'],
    ['octokit', 'github'],
    ['standard', 'standard-webhooks'],
    ['svix', 'standard-webhooks'],
    ['stream', 'github'],
    ['subtle', 'github'],
    ['rsa', 'ubiqpay'],
    ['rsa-callback', 'ubiqpay'],
    ['rsa-web', 'ubiqpay'],
    ['queued', 'github'],
    ['worker', 'github'],
  ] as const

  test.each(CHECKS)(
    '%s matches on the raw body, and is proven to fail on JSON written again',
    async (check, provider) => {
      const right = await app.send(`/${check}/raw`, webhook(provider))
      expect(right).toMatchObject({ provider, matched: true, findings: [], answer: { status: 200 } })
      const wrong = await app.send(`/${check}/again`, webhook(provider))
      expect(wrong).toMatchObject({ provider, matched: false, status: wrong.answer.status })
      expect(codesOf(wrong)).toEqual(['body_json'])
    },
  )

  test.each([
    ['/octokit/raw?secret=newline', 'github', ['key_damaged_there'], 'a line break at its end'],
    ['/stripe/again?secret=quoted', 'stripe', ['body_json', 'key_damaged_there'], 'quotes around it'],
    ['/stripe/raw?secret=api', 'stripe', ['app_key_other'], 'The value of WEBHOOK_SECRET fits'],
    ['/subtle-undecoded/raw', 'github', ['encoding_other'], 'decode the rest from hex'],
    ['/hmac/object', 'github', ['app_body_other?'], 'express.mjs:'],
    ['/hmac/raw?secret=unset', 'github', ['key_empty?'], 'undefined as the key'],
    ['/never/raw', 'github', ['app_unhashed?'], 'stopped before verifying'],
    ['/svix/object', 'standard-webhooks', ['app_unhashed?', 'app_body_other?'], 'A body parser'],
    ['/no-such-route', 'stripe', ['app_unhashed?'], 'No route takes this path'],
    ['/later', 'github', ['body_json'], 'express.raw('],
  ] as const)('%s', async (target, provider, codes, words) => {
    const line = await app.send(target, webhook(provider))
    expect(codesOf(line)).toEqual(codes)
    expect(JSON.stringify(line.findings)).toContain(words)
  })

  test('the terminal shows the line that hashed, and where the two messages part', async () => {
    await app.send('/hmac/again?shown', webhook('github'))
    const shown = await eventually(
      () => /FAIL {2}POST \/hmac\/again\?shown[^]*?Fix:.*\n/.exec(app.output)?.[0],
    )
    expect(shown).toMatch(/HMAC-SHA256 of 59 bytes at tests.fixtures.apps.express\.mjs:\d+/)
    expect(shown).toContain(
      [
        '    Expected  78 bytes  {\\n  "id": "evt_1",\\n  "object": "event",\\n  "amount": 2500.0,\\n  "note": "Zoë"\\n}',
        '    Hashed    59 bytes  {"id":"evt_1","object":"event","amount":2500,"note":"Zoë"}',
        '                         ^ first difference, at byte 1',
      ].join('\n'),
    )
  })

  test('requests that overlap on kept-alive connections each get their own finding', async () => {
    const agent = new Agent({ keepAlive: true, maxSockets: 4 })
    onTestFinished(() => agent.destroy())
    const routes = [
      ['/hmac/events', []],
      ['/hmac/again', ['body_json']],
      ['/never/events', ['app_unhashed?']],
      ['/hmac/events', ['key_damaged_there'], 'newline'],
    ] as const
    const sending = Array.from({ length: 16 }, async (_, n) => {
      const [path, codes, secret = 'right'] = routes[n % routes.length]
      const target = `${path}?secret=${secret}&wait=${(n * 7) % 20}&n=${n}`
      // Half of them have the very same body and signature.
      const { headers, body } = webhook('github', {
        body: PRETTY_BODY.replace('evt_1', `evt_${n < 8 ? 0 : n}`),
      })
      const outgoing = request(app.url + target, { method: 'POST', headers, agent })
      outgoing.write(body.slice(0, 10))
      setImmediate(() => outgoing.end(body.slice(10)))
      const [answer] = await once(outgoing, 'response')
      answer.resume()
      expect(codesOf(await app.lineFor(target)), target).toEqual(codes)
    })
    await Promise.all(sending)
  })

  test('a body past the limit reaches the app whole, and is said to be left out', async () => {
    const large = webhook('github', { body: 'x'.repeat(9 * 2 ** 20) })
    expect((await exchange(app.url, '/hmac/raw?large', large)).status).toBe(200)
    await eventually(() => app.output.includes('larger than 8 MiB'))
  })

  test('a sender’s text is inert, and no key or computed signature is shown', async () => {
    const body = '{ "note": "\u009b2J\u202e\u007f", "id": "evt_9" }'
    await app.send(`/hmac/again?hostile`, webhook('github', { body }))
    await eventually(() => app.output.includes('\\u009b2J\\u202e'))
    const shown = app.output + app.reportText()
    expect(shown.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\p{Cf}]/u)
    const computed = createHmac('sha256', APP_SECRET)
      .update(JSON.stringify(JSON.parse(PRETTY_BODY)))
      .digest()
    for (const value of [
      APP_SECRET.slice(6),
      atob(APP_SECRET.slice(6)),
      API_KEY,
      computed.toString('hex'),
      computed.toString('base64'),
    ])
      expect(shown).not.toContain(value)
  })
})

describe('a Fastify app in CommonJS', () => {
  async function expectBothRoutes(app: WatchedApp) {
    onTestFinished(app.stop)
    expect(await app.send('/raw', webhook('standard-webhooks'))).toMatchObject({
      matched: true,
      answer: { status: 200 },
    })
    const wrong = await app.send('/parsed', webhook('standard-webhooks'))
    expect(codesOf(wrong)).toEqual(['body_json'])
    return wrong.findings[0]
  }

  test('under npm, with NODE_OPTIONS of its own, and Hookproof in a folder with spaces', async () => {
    const folder = join(scratchFolder(), 'my "new" shop')
    mkdirSync(folder)
    cpSync('dist', join(folder, 'dist'), { recursive: true, filter: (path) => !path.endsWith('.worker.js') })
    symlinkSync(resolve('node_modules'), join(folder, 'node_modules'))
    writeFileSync(
      join(folder, 'package.json'),
      JSON.stringify({ type: 'module', scripts: { dev: `node "${FASTIFY}"` } }),
    )
    const env = { NODE_OPTIONS: '--title=shop', npm_config_update_notifier: 'false', TMPDIR: folder }
    const app = await startWatched(['npm', 'run', 'dev'], {
      cwd: folder,
      env,
      cli: join(folder, 'dist/cli.js'),
    })
    expect((await expectBothRoutes(app)).fix).toContain('addContentTypeParser')
    expect((await exchange(app.url, '/title', { method: 'GET' })).text).toBe('shop')
    await app.stop()
    expect(readdirSync(folder).filter((name) => name.startsWith('hookproof-run-'))).toEqual([])
  })

  test('bundled and minified', async () => {
    const outfile = join(scratchFolder(), 'server.cjs')
    await build({ entryPoints: [FASTIFY], outfile, bundle: true, minify: true, platform: 'node' })
    await expectBothRoutes(await startWatched(['node', outfile]))
  })

  test('over HTTP/2', async () => {
    const app = await startWatched(['node', FASTIFY], { env: { HTTP2: '1' } })
    const session = connect(app.url)
    onTestFinished(() => (session.destroy(), app.stop()))
    const { headers, body } = webhook('standard-webhooks')
    session
      .request({ ':method': 'POST', ':path': '/parsed', ...headers })
      .end(body)
      .resume()
    expect(codesOf(await app.lineFor('/parsed'))).toEqual(['body_json'])
  })
})
