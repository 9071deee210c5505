import { createHmac } from 'node:crypto'
import { compactDecrypt } from 'jose'
import { describe, expect, test } from 'vitest'
import twilio from 'twilio'
import { startApp } from '@/tests/support/app'
import { CORE, newSecret, rsaPair, senderFor } from '@/tests/support/senders'
import { eachDatabase, useProduct } from '@/tests/support/use-product'
import { unusedPort } from '@/tests/support/wire'
import { allOptionsOf, equipped } from '@/tests/unit/signatures/providers/fixtures'

const hmac = (secret, text) => createHmac('sha256', secret).update(text).digest('hex')
const base64 = (text) => Buffer.from(text).toString('base64')

async function capture(product, provider, options = {}) {
  const sender = senderFor(provider)
  const endpoint = await product.createEndpoint(sender.settings)
  const sent = await sender.event(options)
  const { id } = await product.deliver(endpoint, sent)
  const path = `/deliveries/${id}/replays`
  return { ...sender, endpoint, sent, id, path, replay: (input) => product.api('POST', path, input) }
}

eachDatabase((product) => {
  test('a replay sends what arrived, and its attempt is kept', async () => {
    const app = await startApp(() => ({ status: 500, headers: { 'X-Why': 'b\xe9' }, body: 'no\0pe' }))
    const endpoint = await product.createEndpoint()
    const [headers, body] = [
      [
        ['X-Zeta', '1'],
        ['x-ALPHA', '\xe9'],
        ['X-Zeta', '2'],
      ],
      Buffer.from([255, 0, 13]),
    ]
    const { id } = await product.deliver(endpoint, { method: 'PUT', headers, body })
    const attempt = await product.api('POST', `/deliveries/${id}/replays`, {
      url: app.url,
      signing: 'original',
    })

    expect(app.seen[0]).toMatchObject({ method: 'PUT', body })
    expect(app.seen[0].rawHeaders.slice(4, -2)).toEqual([...headers.flat(), 'Hookproof-Delivery', id])
    expect(attempt).toMatchObject({ status: 500, acknowledged: false, error: null, responseBody: 'no\0pe' })
    expect(attempt.responseHeaders).toContainEqual(['X-Why', 'bé'])
    expect((await product.api('GET', `/deliveries/${id}/attempts`)).data).toEqual([attempt])
    expect((await product.api('GET', `/endpoints/${endpoint.id}`)).lastReplayUrl).toBe(app.url)
  })

  test('attempts without an answer are kept too, newest first and paged', async () => {
    const { id, replay } = await capture(product, 'wipay')
    const url = `http://127.0.0.1:${await unusedPort()}/`
    const [first, second] = [await replay({ url }), await replay({ url })]
    expect(first).toMatchObject({ status: null, acknowledged: false, errorCode: 'connection_refused' })
    const page = await product.api('GET', `/deliveries/${id}/attempts?limit=1`)
    const next = await product.api('GET', `/deliveries/${id}/attempts?limit=1&cursor=${page.nextCursor}`)
    expect([page.data, next]).toEqual([[second], { data: [first], nextCursor: null }])
  })

  test('a delivery can be deleted while its replay is out', async () => {
    const { id, replay } = await capture(product, 'wipay')
    const app = await startApp(() => product.api('DELETE', `/deliveries/${id}`).then(() => ({})))
    expect((await replay({ url: app.url })).acknowledged).toBe(true)
  })
})

describe('signing and editing', () => {
  const product = useProduct()

  test.each(CORE.filter((provider) => provider !== 'ubiqpay'))(
    '%s: a stale delivery re-signed is valid',
    async (provider) => {
      const { settings, sent, replay } = await capture(product, provider, { atMs: Date.now() - 7_200_000 })
      const other = await product.createEndpoint(settings)
      expect((await replay({ url: other.url, signing: 'original' })).status).toBe(401)
      const { acknowledged, responseHeaders } = await replay({ url: other.url, signing: 'fresh' })
      const id = Object.fromEntries(responseHeaders)['Hookproof-Delivery']
      expect([acknowledged, (await product.call('GET', `/deliveries/${id}/body`)).text]).toEqual([
        true,
        sent.body,
      ])
    },
  )

  test('headers are replaced, added and removed, and an edited body is signed and marked', async () => {
    const app = await startApp()
    const { secret, replay } = await capture(product, 'payporter')
    const headers = [
      ['CONTENT-TYPE', 'text/plain'],
      ['X-Event-Type', null],
      ['X-New', '1'],
    ]
    const attempt = await replay({
      url: app.url,
      signing: 'fresh',
      headers,
      bodyBase64: base64('{"a": 1.0}\r\n'),
    })
    const [seen] = app.seen
    expect(seen.headers).toMatchObject({ 'content-type': 'text/plain', 'x-new': '1' })
    expect(seen.headers['x-event-type']).toBeUndefined()
    expect(seen.headers['x-request-signature']).toBe(
      hmac(secret, `${seen.headers['x-request-time']}:{"a": 1.0}\r\n`),
    )
    expect(attempt.isEdited).toBe(true)
  })

  test('WiPay’s id header follows an edited id, unless it is edited too', async () => {
    const app = await startApp()
    const sender = senderFor('wipay')
    const { headers, body } = await sender.event({ id: 'old' })
    const sent = { headers: { ...headers, 'x-wipay-webhook-id': 'old' }, body }
    const { id, endpointId } = await product.deliver(await product.createEndpoint(sender.settings), sent)
    const input = { url: app.url, signing: 'fresh', bodyBase64: base64('{"id":"new"}') }
    await product.api('POST', `/deliveries/${id}/replays`, input)
    await product.api('POST', `/deliveries/${id}/replays`, {
      ...input,
      headers: [['X-WiPay-Webhook-Id', 'own']],
    })
    await product.api('POST', `/endpoints/${endpointId}/compositions`, {
      url: app.url,
      bodyBase64: input.bodyBase64,
    })
    expect(app.seen.map((seen) => seen.headers['x-wipay-webhook-id'])).toEqual(['new', 'own', 'new'])
  })

  test.each(['fresh', 'original'])(
    'UPay: an edited body is the plaintext, with %s signing',
    async (signing) => {
      const app = await startApp()
      const { sent, replay } = await capture(product, 'upay')
      await replay({ url: app.url, signing, bodyBase64: base64('{"event":"CC_REFUND"}') })
      const { plaintext } = await compactDecrypt(app.seen[0].body, rsaPair().privateKey)
      expect(Buffer.from(plaintext).toString()).toBe('{"event":"CC_REFUND"}')
      expect(app.seen[0].headers['x-upa-sign'] === sent.headers['X-UPA-SIGN']).toBe(signing === 'original')
    },
  )

  test('the newest secret signs, unless another is named', async () => {
    const app = await startApp()
    const { endpoint, secret, sent, path, replay } = await capture(product, 'wipay')
    const newer = newSecret()
    await product.api('POST', `/endpoints/${endpoint.id}/secrets`, { secret: newer })
    const fresh = { url: app.url, signing: 'fresh' }
    await replay(fresh)
    await replay({ ...fresh, secretId: endpoint.secrets[0].id })
    expect(app.seen.map(({ headers }) => headers['x-wipay-webhook-signature'])).toEqual(
      [newer, secret].map((key) => `sha256=${hmac(key, sent.body)}`),
    )
    expect((await product.problem('POST', path, { ...fresh, secretId: 'sec_other' })).code).toBe(
      'cannot_sign',
    )
  })

  test('a signed URL is the target’s, without its credentials', async () => {
    const app = await startApp()
    const secret = newSecret()
    const endpoint = await product.createEndpoint({ provider: 'twilio', secret })
    const { id } = await product.api('POST', `/endpoints/${endpoint.id}/samples`, {})
    const url = `${app.url}?shop=1`
    await product.api('POST', `/deliveries/${id}/replays`, {
      url: url.replace('//', '//me:pw@'),
      signing: 'fresh',
    })
    const [{ headers, body }] = app.seen
    const form = Object.fromEntries(new URLSearchParams(String(body)))
    expect(twilio.validateRequest(secret, headers['x-twilio-signature'], url, form)).toBe(true)
  })

  test('a provider’s private key cannot sign, and a test key pair can', async () => {
    const { endpoint, path, replay } = await capture(product, 'ubiqpay')
    const fresh = { url: endpoint.url, signing: 'fresh' }
    expect(await product.problem('POST', path, fresh)).toMatchObject({ status: 409, code: 'cannot_sign' })
    await product.api('POST', `/endpoints/${endpoint.id}/secrets`, { kind: 'testPrivateKey' })
    expect((await replay(fresh)).acknowledged).toBe(true)
  })

  test('a forgery needs confirmation, edited or not', async () => {
    const app = await startApp()
    const { path, replay } = await capture(product, 'wipay', { secret: newSecret() })
    for (const bodyBase64 of [undefined, base64('{}')]) {
      const problem = await product.problem('POST', path, { url: app.url, signing: 'fresh', bodyBase64 })
      expect(problem).toMatchObject({ status: 409, code: 'confirmation_required' })
    }
    await replay({ url: app.url, signing: 'fresh', confirm: true })
    expect(app.seen).toHaveLength(1)
  })

  test('what only a test key verified needs confirmation before the real secret signs it', async () => {
    const app = await startApp()
    const endpoint = await product.createEndpoint({ provider: 'wipay' })
    const { id } = await product.api('POST', `/endpoints/${endpoint.id}/samples`, {})
    const replay = () => product.call('POST', `/deliveries/${id}/replays`, { url: app.url, signing: 'fresh' })
    expect((await replay()).status).toBe(200)
    await product.api('POST', `/endpoints/${endpoint.id}/secrets`, { secret: newSecret() })
    expect((await replay()).text).toMatch(/Only a test key/)
  })

  test('a secret header and a URL’s password are sent, and kept nowhere, even if the app echoes them', async () => {
    const app = await startApp(({ headers }) => ({ body: JSON.stringify(headers) }))
    const secret = newSecret()
    const endpoint = await product.createEndpoint({ provider: 'gitlab', secret })
    const { id } = await product.deliver(endpoint, { headers: { 'X-Gitlab-Token': secret }, body: '{}' })
    await product.api('POST', `/deliveries/${id}/replays`, { url: app.url.replace('//', '//me:sesame@') })
    expect(app.seen[0].headers).toMatchObject({
      'x-gitlab-token': secret,
      authorization: `Basic ${btoa('me:sesame')}`,
    })
    for (const path of [`/deliveries/${id}/attempts`, `/endpoints/${endpoint.id}`, '/audit']) {
      const shown = JSON.stringify(await product.api('GET', path))
      for (const hidden of [secret, 'sesame', btoa('me:sesame')]) expect(shown).not.toContain(hidden)
    }
  })

  test.each(['viewer', 'operator', 'admin'])(
    'a fresh signature is shown to %s only if that is admin',
    async (role) => {
      const app = await startApp(({ headers }) => ({ body: `got ${headers['x-request-signature']}` }))
      const { id, replay } = await capture(product, 'payporter')
      await replay({ url: app.url, signing: 'fresh' })
      const { token } = await product.api('POST', '/tokens', { name: role, role })
      const { status, text } = await product.call('GET', `/deliveries/${id}/attempts`, undefined, token)
      expect([status, text.includes(app.seen[0].headers['x-request-signature'])]).toEqual([
        200,
        role === 'admin',
      ])
    },
  )

  test.each([
    ['url', { url: 'file:///hook' }],
    ['bodyBase64', { bodyBase64: '{"not":"base64"}' }],
    ['headers.0.1', { headers: [['X-A', 'a\r\nX-B: b']] }],
    ['secretId', { secretId: 'sec_1' }],
  ])('a bad %s is refused by name, and nothing is sent', async (field, input) => {
    const app = await startApp()
    const { path } = await capture(product, 'wipay')
    const { errors } = await product.problem('POST', path, { url: app.url, ...input })
    expect([errors[0].path, app.seen]).toEqual([field, []])
  })

  test('an event composed from any provider’s sample is valid for that provider', async () => {
    const providers = (await product.api('GET', '/providers')).data.filter(
      ({ id, secret }) => secret && secret.kind !== 'publicKey' && id !== 'custom',
    )
    const verdicts = {}
    for (const { id: provider } of providers) {
      const options = allOptionsOf(equipped(provider))
      const endpoint = await product.createEndpoint({ provider, options })
      await product.api('POST', `/endpoints/${endpoint.id}/secrets`, {})
      const { event, query, headers, body } = await product.api('GET', `/endpoints/${endpoint.id}/draft`)
      await product.api('POST', `/endpoints/${endpoint.id}/compositions`, {
        url: endpoint.url,
        event,
        query,
        headers,
        bodyBase64: base64(body),
      })
      const [composed] = (await product.api('GET', `/deliveries?endpointId=${endpoint.id}`)).data
      const replay = await product.api('POST', `/deliveries/${composed.id}/replays`, {
        url: endpoint.url,
        signing: 'fresh',
      })
      verdicts[provider] = [composed.verdict, replay.acknowledged]
    }
    expect(providers.length).toBeGreaterThan(20)
    expect(verdicts).toEqual(Object.fromEntries(providers.map(({ id }) => [id, ['valid', true]])))
  })
})
