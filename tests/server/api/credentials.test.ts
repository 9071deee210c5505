// Every value that must stay hidden holds the word "planted".
import { createHmac, randomBytes } from 'node:crypto'
import { beforeAll, expect, test } from 'vitest'
import { startApp } from '@/tests/support/app'
import { runCommand } from '@/tests/support/command'
import { findStored } from '@/tests/support/files'
import type { Product } from '@/tests/support/product'
import { apiCalls } from '@/tests/support/routes'
import { senderFor } from '@/tests/support/senders'
import { eachDatabase } from '@/tests/support/use-product'
import { eventually } from '@/tests/support/wait'
import { exchange } from '@/tests/support/wire'

const PLANTED = /planted[\w-]*/gi
const SECRET = 'planted-secret-4kQ9xWb2'
const HEADERS = {
  Authorization: 'Bearer planted-bearer',
  'X-Api-Key': 'planted-key',
  Cookie: 'session=planted-cookie',
  'X-Odd-Name': SECRET,
  'X-Original-URI': '/in/shop?token=planted-original',
}
/** It signs the URL and a credential, and so has them in its message and its findings. */
const SCHEME = {
  algorithm: 'hmac-sha256',
  signature: { header: 'X-Signature', encoding: 'hex' },
  message: '{url}{header:x-api-key}{body}',
}
/** Besides none, for the routes that need one or answer in several formats. */
const QUERIES = {
  '/deliveries/{id}/export': ['format=curl', 'format=http', 'format=har'],
  '/deliveries/export': ['format=ndjson', 'format=har', 'format=csv'],
  '/deliveries': ['', 'q=x-odd-name', 'q=token'],
  '/deliveries/next': ['from=2000-01-01T00:00:00Z&timeoutSeconds=1'],
}

const newKey = () => randomBytes(32).toString('base64')
const withCredentials = (url: string, name: string) =>
  `${url.replace('//', `//app:planted-${name}-password@`)}?code=planted-${name}`
const echo = ({ target, headers }) => ({
  headers: { Location: target },
  body: `${target} ${headers['x-api-key']}`,
})
const withBase64Read = (text: string) =>
  text.replace(/(?<=[bB]ase64":")[^"]+/g, (digits) => Buffer.from(digits, 'base64').toString('latin1'))

/** What every GET route answers, with each of these ids in its path. */
async function readEverything(product: Product, token: string, ids: string[]) {
  const headers = { Authorization: `Bearer ${token}` }
  const answers: [string, string][] = []
  for (const { method, path } of apiCalls) {
    const route = path.replace('/api/v1', '')
    // The stream does not end, and carries only what the list does.
    if (method !== 'GET' || route === '/stream') continue
    for (const filled of new Set(ids.map((id) => path.replace(/\{\w+\}/g, id)))) {
      for (const query of QUERIES[route] ?? ['']) {
        const { status, text } = await exchange(product.url, `${filled}?${query}`, { method, headers })
        expect(status, filled).toBeLessThan(500)
        answers.push([`${route}?${query}`, withBase64Read(text)])
      }
    }
  }
  return answers
}

const plantedIn = (answers: [string, string][]) =>
  answers.flatMap(([place, text]) => (text.match(PLANTED) ?? []).map((value) => `${value} in ${place}`))

eachDatabase(
  (product) => {
    const { event } = senderFor('wipay')
    const tokens = { viewer: '', operator: '' }
    const deliver = async () => {
      const signed = await event({ secret: SECRET })
      return product.deliver(
        { slug: 'shop' },
        { ...signed, headers: { ...signed.headers, ...HEADERS } },
        '?token=planted-query&page=2',
      )
    }
    const forwardTo = (url: string) =>
      product.api('PATCH', '/endpoints/shop', { forward: { url: withCredentials(url, 'forward') } })

    beforeAll(async () => {
      for (const role of Object.keys(tokens))
        tokens[role] = (await product.api('POST', '/tokens', { name: role, role })).token
      await product.createEndpoint({ slug: 'shop', provider: 'wipay', secret: SECRET })
    })

    test('credentials reach the app and an admin, and no other route, log or file', async () => {
      const app = await startApp(echo)
      await forwardTo(app.url)
      const { id } = await deliver()
      await eventually(() => app.seen.length === 1)
      await product.api('POST', `/deliveries/${id}/replays`, {
        url: `${app.url}?key=planted-replay`,
        appendPath: true,
      })
      const bulk = await product.api('POST', '/bulk-replays', {
        ids: [id],
        url: withCredentials(app.url, 'bulk'),
      })
      await eventually(async () => (await product.api('GET', `/deliveries/${id}/attempts`)).data.length === 3)
      expect(
        app.seen.map(({ target, headers }) => [target, headers.authorization, headers['x-odd-name']]),
      ).toEqual([
        ['/webhook?code=planted-forward', `Basic ${btoa('app:planted-forward-password')}`, SECRET],
        ['/webhook?key=planted-replay&token=planted-query&page=2', HEADERS.Authorization, SECRET],
        ['/webhook?code=planted-bulk', `Basic ${btoa('app:planted-bulk-password')}`, SECRET],
      ])

      const meta = await product.createEndpoint({
        provider: 'meta',
        options: { verifyToken: 'planted-verify' },
      })
      const handshake = await product.deliver(
        meta,
        { method: 'GET' },
        '?hub.mode=subscribe&hub.verify_token=planted-verify&hub.challenge=7',
      )
      const custom = await product.createEndpoint({
        provider: 'custom',
        secret: SECRET,
        options: { scheme: SCHEME },
      })
      const query = `?token=planted-${'long'.repeat(60)}`
      const signedUrl = custom.url.replace('http:', 'https:') + query
      const signature = createHmac('sha256', SECRET).update(`${signedUrl}planted-key{}`).digest('hex')
      const failed = await product.deliver(
        custom,
        { headers: { ...HEADERS, 'X-Signature': signature }, body: '{}' },
        query,
      )
      expect([handshake.verdict, failed.verdict]).toEqual(['handshake', 'mismatch'])
      expect((await product.api('GET', `/deliveries/${failed.id}/diagnosis`)).findings[0].proven).toBe(true)
      await eventually(async () => (await product.api('GET', '/deliveries?q=x-odd-name')).data.length === 2)

      const ids = [id, handshake.id, failed.id, 'shop', bulk.id]
      for (const token of Object.values(tokens))
        expect(plantedIn(await readEverything(product, token, ids))).toEqual([])
      expect((await product.api('GET', '/deliveries?q=planted')).data).toEqual([])
      expect(JSON.stringify(await product.api('GET', '/audit'))).not.toMatch(PLANTED)
      expect(product.output).not.toMatch(PLANTED)
      expect(await findStored(product, PLANTED)).toEqual([])

      const toAdmin = plantedIn(await readEverything(product, product.token, ids))
      expect(toAdmin).toEqual(
        expect.arrayContaining([
          'planted-bearer in /deliveries/{id}?',
          'planted-query in /deliveries/{id}/export?format=curl',
          'planted-replay in /deliveries/{id}/attempts?',
          'planted-forward-password in /endpoints?',
          'planted-bulk in /bulk-replays?',
        ]),
      )
      expect(toAdmin.join()).not.toMatch(/planted-(secret|verify)/)
    })

    test('a key in a target’s path, and a secret in a refused path, are hidden too', async () => {
      const app = await startApp(echo)
      const url = `${app.url}/T024BE7LD/planted9xQ2mW7kZp4LrT8vN`
      const endpoint = await product.createEndpoint({ forward: { url, include: ['unchecked'] } })
      const { id } = await product.deliver(endpoint, { body: '{}' })
      await eventually(async () => (await product.api('GET', `/deliveries/${id}`)).forwarding === 'delivered')
      const shown = JSON.parse(
        (await product.call('GET', `/endpoints/${endpoint.id}`, undefined, tokens.operator)).text,
      )
      expect(shown.forward.url).toBe(`${app.url}/T024BE7LD/********`)
      await product.call('POST', `/deliveries/${id}/replays`, { url: shown.forward.url }, tokens.operator)
      await product.api('POST', `/deliveries/${id}/replays`, { url })
      expect(app.seen.map(({ target }) => target)).toEqual(Array(3).fill(new URL(url).pathname))
      const channel = await product.api('POST', '/alert-channels', { type: 'slack', url })
      await product.api('POST', `/alert-channels/${channel.id}/tests`)
      expect((await product.send({ slug: 'shpo' }, {}, `/${SECRET}`)).status).toBe(404)
      await eventually(async () => (await findStored(product, /\/in\/shpo/g)).length > 0)

      expect(plantedIn(await readEverything(product, tokens.viewer, [id, endpoint.id, channel.id]))).toEqual(
        [],
      )
      expect(JSON.stringify(await product.api('GET', '/audit'))).not.toMatch(PLANTED)
      expect(await findStored(product, PLANTED)).toEqual([])
    })

    test('Hookproof’s own tokens are shown only to an admin, and never sent on', async () => {
      const app = await startApp()
      const endpoint = await product.createEndpoint({
        forward: { url: app.url, include: ['unchecked'], appendPath: true },
      })
      const { token: made } = await product.api('POST', '/tokens', { name: 'Second', role: 'admin' })
      const foreign = `Bearer hp_${'x'.repeat(32)}`
      for (const token of [product.token, made]) {
        const basic = btoa(`me:${token}`)
        const headers = {
          Authorization: `Bearer ${token}`,
          'X-Odd': `Token ${token}`,
          'X-Login': `Basic ${basic}`,
          'X-Theirs': foreign,
        }
        const { id, ...toAdmin } = await product.deliver(endpoint, { headers }, `/${token}?t=${token}&page=2`)
        expect(toAdmin.headers).toContainEqual(['Authorization', `Bearer ${token}`])
        await eventually(
          async () => (await product.api('GET', `/deliveries/${id}`)).forwarding === 'delivered',
        )
        const asOperator = (path: string, json: object) => product.call('POST', path, json, tokens.operator)
        const target = { url: app.url, appendPath: true }
        await asOperator(`/deliveries/${id}/replays`, target)
        await asOperator('/bulk-replays', { ids: [id], ...target })
        const handover = await asOperator(`/deliveries/${id}/handovers`, target)
        await eventually(() => app.seen.length === 3)

        const sent = app.seen.splice(0).map(({ target, headers }) => ({ target, headers }))
        expect(sent).toMatchObject(
          Array(3).fill({ target: '/webhook?page=2', headers: { 'x-theirs': foreign } }),
        )
        const seen = JSON.stringify([
          sent,
          handover.text,
          await readEverything(product, tokens.operator, [id]),
        ])
        expect([handover.status, seen.includes(token), seen.includes(basic)]).toEqual([200, false, false])
        expect(await findStored(product, new RegExp(token, 'g'))).toEqual([])
      }
    })

    test('a masked URL that is sent back stands for the real one, unless it was edited', async () => {
      const app = await startApp()
      await forwardTo(app.url)
      const { forward } = JSON.parse(
        (await product.call('GET', '/endpoints/shop', undefined, tokens.operator)).text,
      )
      const saved = await product.api('PATCH', '/endpoints/shop', { forward: { ...forward, paused: true } })
      expect(saved.forward.url).toBe(withCredentials(app.url, 'forward'))

      const { id } = await deliver()
      const replay = (url: string) =>
        product.call('POST', `/deliveries/${id}/replays`, { url }, tokens.operator)
      expect((await replay(forward.url)).text).not.toMatch(PLANTED)
      expect(app.seen.map(({ target }) => target)).toEqual(['/webhook?code=planted-forward'])

      const url = forward.url.replace('/webhook', '/elsewhere')
      expect(JSON.parse((await replay(url)).text).errors[0].path).toBe('url')
      expect((await product.problem('PATCH', '/endpoints/shop', { forward: { url } })).errors[0].path).toBe(
        'forward.url',
      )
    })

    test('a rotation of the key keeps them, and a reset pauses forwarding until they are entered again', async () => {
      const { id } = await deliver()
      const read = () =>
        Promise.all(
          [`/deliveries/${id}`, '/bulk-replays', '/forwarding'].map((path) => product.api('GET', path)),
        )
      const before = await read()
      await product.stop('SIGTERM')
      const HOOKPROOF_NEW_ENCRYPTION_KEY = newKey()
      await runCommand({ ...product.env, HOOKPROOF_NEW_ENCRYPTION_KEY }, 'key', 'rotate')
      product.settings.HOOKPROOF_ENCRYPTION_KEY = HOOKPROOF_NEW_ENCRYPTION_KEY
      await product.start()
      expect(await read()).toEqual(before)

      await forwardTo((await startApp()).url)
      await product.stop('SIGTERM')
      expect((await runCommand(product.env, 'key', 'reset', '--yes')).stdout).toContain(
        'Dropped 2 forward URLs',
      )
      await product.start()
      const { forward, warnings } = await product.api('GET', '/endpoints/shop')
      expect([forward.paused, warnings.join()]).toEqual([true, expect.stringContaining('Enter them again')])
    })
  },
  { HOOKPROOF_ENCRYPTION_KEY: newKey(), HOOKPROOF_LOG_LEVEL: 'debug' },
)
