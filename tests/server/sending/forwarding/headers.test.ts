import { createHmac } from 'node:crypto'
import { expect, test } from 'vitest'
import { startApp } from '@/tests/support/app'
import { forwardingEndpoint } from '@/tests/support/forwarding'
import { newSecret } from '@/tests/support/senders'
import { eachDatabase } from '@/tests/support/use-product'
import { eventually } from '@/tests/support/wait'

const CALLED = { 'x-forwarded-host': 'hooks.example.com', 'x-forwarded-proto': 'https' }
const CALLER = {
  'x-forwarded-for': '192.0.2.7',
  'cf-connecting-ip': '192.0.2.7',
  'x-real-ip': '192.0.2.7',
  via: '1.1 edge',
}
const PROXY = { ...CALLED, ...CALLER }
const proxyHeadersIn = ({ headers }) => Object.keys(PROXY).filter((name) => name in headers)

eachDatabase(
  (product) => {
    test('a forward drops the inbound proxy’s headers, and a replay keeps them', async () => {
      const app = await startApp()
      const { endpoint, event, reaches } = await forwardingEndpoint(product, { url: app.url })
      const sent = await event()
      const delivery = await product.deliver(endpoint, {
        ...sent,
        headers: { ...sent.headers, ...PROXY, 'cf-webhook-id': '1' },
      })
      await reaches(delivery, { state: 'delivered' })
      await product.api('POST', `/deliveries/${delivery.id}/replays`, { url: app.url })
      expect(app.seen.map(proxyHeadersIn)).toEqual([[], Object.keys(PROXY)])
      expect(app.seen[0].headers['cf-webhook-id']).toBe('1')
    })

    test('a proxy’s header that the scheme signs goes along', async () => {
      const [app, secret] = [await startApp(), newSecret()]
      const scheme = {
        algorithm: 'hmac-sha256',
        signature: { header: 'x-sig', encoding: 'hex' },
        message: '{header:X-Real-IP}{body}',
      }
      const endpoint = await product.createEndpoint({
        provider: 'custom',
        options: { scheme },
        secret,
        forward: { url: app.url },
      })
      const signature = createHmac('sha256', secret).update('192.0.2.7{}').digest('hex')
      await product.deliver(endpoint, { headers: { ...PROXY, 'x-sig': signature }, body: '{}' })
      expect(proxyHeadersIn(await eventually(() => app.seen[0]))).toEqual(['x-real-ip'])
    })

    test.each(['original', 'fresh'])(
      'an app that trusts its proxy verifies a signed URL: %s',
      async (signing) => {
        const [app, secret, path] = [await startApp(), newSecret(), `/in/square-${signing}`]
        const url = new URL(path, app.url).href
        const endpoint = await product.createEndpoint({
          slug: path.slice(4),
          provider: 'square',
          secret,
          forward: { url, signing },
        })
        const sign = (called, body) =>
          createHmac('sha256', secret)
            .update(called + body)
            .digest('base64')
        const body = '{"event_id":"e1"}'
        const headers = {
          ...PROXY,
          'x-square-hmacsha256-signature': sign(`https://hooks.example.com${path}`, body),
        }
        const { id } = await product.deliver(endpoint, { headers, body })
        await eventually(() => app.seen[0])
        await product.api('POST', `/deliveries/${id}/replays`, { url, signing })
        await product.api('POST', `/deliveries/${id}/replays`, {
          url,
          signing,
          headers: [['Host', 'shop.test']],
        })
        for (const { headers, target } of app.seen) {
          const called = `${headers['x-forwarded-proto'] ?? 'http'}://${headers['x-forwarded-host'] ?? headers.host}${target}`
          expect(headers['x-square-hmacsha256-signature']).toBe(sign(called, body))
        }
        expect([app.seen[0].headers['x-forwarded-for'], app.seen[2].headers.host]).toEqual([
          undefined,
          'shop.test',
        ])
      },
    )

    test('repeats of an event share an id, an edited body has none, and a sender’s marks never go along', async () => {
      const app = await startApp()
      const { endpoint, event } = await forwardingEndpoint(product, null)
      const sent = await event()
      const marked = {
        ...sent,
        headers: { ...sent.headers, 'Hookproof-Verdict': 'valid', 'Hookproof-Delivery': 'dlv_x' },
      }
      const [original, duplicate] = [
        await product.deliver(endpoint, marked),
        await product.deliver(endpoint, marked),
      ]
      for (const [{ id }, bodyBase64] of [[original], [duplicate], [original, 'e30=']])
        await product.api('POST', `/deliveries/${id}/replays`, { url: app.url, bodyBase64 })
      expect(app.seen.map(({ headers }) => headers['hookproof-delivery'])).toEqual([
        original.id,
        original.id,
        undefined,
      ])
      expect(app.seen.filter(({ headers }) => headers['hookproof-verdict'])).toEqual([])
      const handover = await product.api('POST', `/deliveries/${duplicate.id}/handovers`, { url: app.url })
      expect(handover.headers).toContainEqual(['Hookproof-Delivery', original.id])
    })

    test('a bulk replay counts duplicates, and takes what the allowlist refused only by name', async () => {
      const { endpoint, deliver } = await forwardingEndpoint(product, null)
      const repeats = [await deliver({ id: 'a' }), await deliver({ id: 'a' }), await deliver({ id: 'a' })]
      await product.api('PATCH', `/endpoints/${endpoint.id}`, { allowedIps: ['192.0.2.1'] })
      const outside = await deliver()
      const preview = (scope) => product.api('POST', '/bulk-replays/previews', scope)
      const filter = { endpointId: endpoint.id }
      const ids = [...repeats, outside].map(({ id }) => id)
      expect(await preview({ filter })).toMatchObject({ count: 3, duplicates: 2, notValid: 0 })
      expect(await preview({ filter, skipDuplicates: true })).toMatchObject({ count: 1, duplicates: 2 })
      expect(await preview({ filter: { ...filter, verdict: ['forbidden_ip'] } })).toMatchObject({ count: 1 })
      expect(await preview({ ids, skipDuplicates: true })).toMatchObject({ count: 2, duplicates: 2 })
    })

    test('a webhook to any other path is refused, told where to go, and counted', async () => {
      const paths = ['/', '/sign-in', '/shop', '/hooks/in/shop', '/api/webhooks', '/in']
      for (const path of paths) {
        const answer = await fetch(product.url + path, {
          method: path === '/shop' ? 'PUT' : 'POST',
          body: '{}',
        })
        expect([answer.status, (await answer.json()).detail]).toEqual([
          404,
          expect.stringContaining('/in/{slug}'),
        ])
      }
      const refusals = async () => (await product.api('GET', '/refusals')).data
      expect(
        await eventually(async () => (await refusals()).find(({ count }) => count === paths.length)),
      ).toMatchObject({ reason: 'unknown_endpoint' })
    })
  },
  { HOOKPROOF_TRUSTED_PROXIES: '127.0.0.1' },
)
