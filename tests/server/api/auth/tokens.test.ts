import { expect, test } from 'vitest'
import { newSecret, senderFor } from '@/tests/support/senders'
import { follow } from '@/tests/support/stream'
import { eachDatabase } from '@/tests/support/use-product'
import { eventually } from '@/tests/support/wait'
import { exchange } from '@/tests/support/wire'

eachDatabase((product) => {
  const create = (role: string, name = role) => product.api('POST', '/tokens', { name, role })
  const signIn = async (token: string) =>
    (await product.call('POST', '/session', { token })).headers['set-cookie']![0]
  const session = (method: string, cookie: string) =>
    exchange(product.url, '/api/v1/session', {
      method,
      headers: { Cookie: cookie.split(';')[0], Origin: product.url },
    })

  test('a sign-in is an HttpOnly cookie that signing out ends', async () => {
    const cookie = await signIn(` ${product.token}\n`)
    expect(cookie).toMatch(/HttpOnly; SameSite=Lax/)
    expect(JSON.parse((await session('GET', cookie)).text).role).toBe('admin')
    expect((await session('DELETE', cookie)).status).toBe(204)
    expect((await session('GET', cookie)).status).toBe(401)
  })

  test('revoking a token ends its calls, sign-ins and streams', async () => {
    const { id, token } = await create('viewer')
    const cookie = await signIn(token)
    const [stream, bystander] = [
      await follow(product, '', { Authorization: `Bearer ${token}` }),
      await follow(product),
    ]
    expect((await product.call('GET', '/tokens')).text).not.toContain(token)
    await product.api('DELETE', `/tokens/${id}`)
    expect((await product.call('GET', '/endpoints', undefined, token)).status).toBe(401)
    expect((await session('GET', cookie)).status).toBe(401)
    await eventually(() => stream.isEnded)
    expect(bystander.isEnded).toBe(false)
  })

  test('only an admin sees an expected signature', async () => {
    const { settings, event } = senderFor('payporter')
    const genuine = await event()
    const forged = { ...genuine, headers: { ...genuine.headers, 'x-request-signature': 'f'.repeat(64) } }
    const { id } = await product.deliver(await product.createEndpoint(settings), forged)
    const expected = genuine.headers['x-request-signature']
    expect((await product.api('GET', `/deliveries/${id}/message`)).expectedSignature).toBe(expected)
    const { token } = await create('operator')
    for (const part of ['', '/message', '/diagnosis']) {
      const { status, text } = await product.call('GET', `/deliveries/${id}${part}`, undefined, token)
      expect([status, text.includes(expected)]).toEqual([200, false])
    }
  })

  test('only an admin sees the password in a forwarding URL', async () => {
    const { id } = await product.createEndpoint({ forward: { url: 'http://app:hunter2@127.0.0.1:9/hook' } })
    const { token } = await create('operator')
    for (const path of ['/endpoints', `/endpoints/${id}`, '/forwarding']) {
      expect((await product.call('GET', path, undefined, token)).text).toMatch(
        /^(?!.*hunter2).*127\.0\.0\.1:9/,
      )
    }
    expect((await product.api('GET', `/endpoints/${id}`)).forward.url).toContain('hunter2')
  })

  test('the audit log says who did what, and holds no secret', async () => {
    const { token } = await create('admin', 'deploy')
    const { id } = await product.createEndpoint({ provider: 'wipay' })
    const secret = newSecret()
    await product.call('POST', `/endpoints/${id}/secrets`, { secret }, token)
    await product.call('PATCH', `/endpoints/${id}`, { onFailure: 'accept' }, token)
    await product.call('DELETE', `/endpoints/${id}`, undefined, token)
    const { data, nextCursor } = await product.api('GET', '/audit?limit=3')
    expect(data.map(({ actorName, action, subject }) => [actorName, action, subject])).toEqual(
      ['endpoint.deleted', 'endpoint.changed', 'secret.rotated'].map((action) => ['deploy', action, id]),
    )
    expect(JSON.stringify(data)).not.toContain(secret)
    expect((await product.api('GET', `/audit?limit=1&cursor=${nextCursor}`)).data[0].action).toBe(
      'endpoint.created',
    )
  })

  test('wrong tokens are throttled, and the right one is not locked out', async () => {
    const statuses = []
    for (let n = 0; n < 45; n++)
      statuses.push((await product.call('POST', '/session', { token: `guess${n}` })).status)
    expect(new Set(statuses)).toEqual(new Set([401, 429]))
    expect((await product.call('POST', '/session', { token: product.token })).status).toBe(200)
  })

  test('changing HOOKPROOF_TOKEN ends the sign-ins made with it', async () => {
    const cookie = await signIn(product.token)
    await product.stop()
    product.token = newSecret()
    await product.start()
    expect((await session('GET', cookie)).status).toBe(401)
  })
})
