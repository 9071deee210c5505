import { createHmac } from 'node:crypto'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { signRequest } from '@/lib/signatures/sign/sign-request'
import { newSecret } from '@/tests/support/senders'
import { useProduct } from '@/tests/support/use-product'
import { equipped, request, signingProviders } from '@/tests/unit/signatures/providers/fixtures'

const product = useProduct()
const TOKEN_SCHEME = {
  algorithm: 'token',
  signature: { header: 'Authorization', prefix: 'Bearer ', encoding: 'text' },
  message: '',
}

describe('the sample button', () => {
  test.each(signingProviders.map(({ id }) => id))(
    'of %s gives a valid delivery, or a broken one',
    async (provider) => {
      const endpoint = await product.createEndpoint({ provider })
      const send = (input) => product.api('POST', `/endpoints/${endpoint.id}/samples`, input)
      expect(await send({})).toMatchObject({
        verdict: 'valid',
        origin: 'sample',
        eventType: expect.any(String),
      })
      expect((await send({ broken: true })).verdict).toMatch(/^(mismatch|malformed)$/)
    },
  )
})

describe('handshakes', () => {
  async function shake(provider, body) {
    const to = equipped(provider)
    const endpoint = await product.createEndpoint({ provider, secret: to.keys[0].value, onFailure: 'accept' })
    const signed = await signRequest(to, request({}, JSON.stringify(body)), { atMs: Date.now() })
    const genuine = await product.deliver(endpoint, signed)
    const forged = await product.deliver(endpoint, { ...signed, body: `${signed.body} ` })
    expect([genuine.verdict, forged.verdict]).toEqual(['handshake', 'mismatch'])
    return { answer: genuine.answer, forgedText: forged.answer.text, secret: to.keys[0].value }
  }

  test('Slack gets its challenge back', async () => {
    const { answer, forgedText } = await shake('slack', { type: 'url_verification', challenge: 'c1' })
    expect([answer.status, answer.headers['content-type'], answer.text, forgedText]).toEqual([
      200,
      'application/json',
      '{"challenge":"c1"}',
      '',
    ])
  })

  test('Zoom gets its token signed, and a forger does not, even where failures are accepted', async () => {
    const { answer, forgedText, secret } = await shake('zoom', {
      event: 'endpoint.url_validation',
      payload: { plainToken: 'p1' },
    })
    expect(JSON.parse(answer.text).encryptedToken).toBe(
      createHmac('sha256', secret).update('p1').digest('hex'),
    )
    expect(forgedText).toBe('OK')
  })

  test('Discord gets a pong, or an empty 204 with a content type', async () => {
    expect((await shake('discord', { type: 1 })).answer.text).toBe('{"type":1}')
    const { answer } = await shake('discord', { type: 0 })
    expect([answer.status, answer.headers['content-type'], answer.text]).toEqual([
      204,
      'application/json',
      '',
    ])
  })

  test('Meta gets its challenge back as inert text, for the right token only', async () => {
    const endpoint = await product.createEndpoint({ provider: 'meta', options: { verifyToken: 'right' } })
    const check = (token) =>
      product.send(
        endpoint,
        { method: 'GET' },
        `?hub.mode=subscribe&hub.verify_token=${token}&hub.challenge=%3Cb%3E`,
      )
    expect(await check('right')).toMatchObject({
      status: 200,
      text: '<b>',
      headers: { 'content-type': expect.stringMatching('^text/plain') },
    })
    expect((await check('wrong')).status).toBe(401)
  })

  test('WooCommerce’s unsigned ping gets 200', async () => {
    const endpoint = await product.createEndpoint({ provider: 'woocommerce', secret: newSecret() })
    expect(await product.deliver(endpoint, { body: 'webhook_id=7' })).toMatchObject({
      verdict: 'handshake',
      answer: { status: 200 },
    })
  })
})

test.each([
  ['gitlab', 'X-Gitlab-Token', 'valid'],
  ['xendit', 'x-callback-token', 'valid'],
  ['flutterwave', 'verif-hash', 'valid'],
  ['custom', 'Authorization', 'valid'],
  ['none', 'X-Gitlab-Token', 'unchecked'],
])('on a %s endpoint, %s is masked in the API and sealed on disk', async (provider, header, verdict) => {
  const token = newSecret()
  const options = provider === 'custom' ? { scheme: TOKEN_SCHEME } : {}
  const endpoint = await product.createEndpoint({
    provider,
    options,
    secret: provider === 'none' ? null : token,
  })
  const delivery = await product.deliver(endpoint, {
    headers: { [header]: provider === 'custom' ? `Bearer ${token}` : token },
    body: '{}',
  })
  expect(delivery.verdict).toBe(verdict)
  expect(delivery.maskedHeaders.map((at) => delivery.headers[at][0])).toEqual([header])

  const path = `/deliveries/${delivery.id}`
  const again = await product.api('POST', `${path}/verifications`, {})
  expect(again.verdict).toBe(verdict)
  const shown = JSON.stringify([delivery, again, await product.api('GET', `${path}/message`), product.output])
  const files = readdirSync(product.dataDir, { withFileTypes: true }).filter((entry) => entry.isFile())
  for (const place of [shown, ...files.map(({ name }) => readFileSync(join(product.dataDir, name)))]) {
    expect(place.includes(token)).toBe(false)
  }
})

test('a provider that signs the URL is checked against the public one', async () => {
  const to = equipped('square')
  const publicUrl = 'https://shop.example/hooks/square'
  const sent = await signRequest(to, request({}, '{}', `${publicUrl}?a=%7e`), { atMs: Date.now() })
  const verdictWith = async (settings) => {
    const endpoint = await product.createEndpoint({
      provider: 'square',
      secret: to.keys[0].value,
      ...settings,
    })
    return (await product.deliver(endpoint, sent, '?a=%7e')).verdict
  }
  expect([await verdictWith({ publicUrl }), await verdictWith({})]).toEqual(['valid', 'mismatch'])
})
