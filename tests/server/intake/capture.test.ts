import { once } from 'node:events'
import { connect } from 'node:net'
import { text } from 'node:stream/consumers'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { eachDatabase } from '@/tests/support/use-product'
import { exchange } from '@/tests/support/wire'

eachDatabase((product) => {
  const bodyOf = async (id: string) => (await product.call('GET', `/deliveries/${id}/body`)).body

  test('any method, suffix, headers and bytes come back as they were sent', async () => {
    const endpoint = await product.createEndpoint()
    const request = fc.record({
      method: fc.constantFrom('GET', 'POST', 'PUT', 'DELETE', 'PATCH', 'OPTIONS', 'PROPFIND'),
      suffix: fc.stringMatching(/^([/?][a-z%0-9./?&=+~]{0,20})?$/),
      headers: fc.array(
        fc.tuple(
          fc.stringMatching(/^[xX]-[a-cA-C]{1,2}$/),
          fc.stringMatching(/^([!-~\xa1-\xff]([ -~]{0,9}[!-~])?)?$/),
        ),
      ),
      body: fc.uint8Array({ maxLength: 3000 }).map((bytes) => Buffer.from(bytes)),
    })
    const property = fc.asyncProperty(request, async ({ suffix, ...sent }) => {
      const stored = await product.deliver(endpoint, sent, suffix)
      expect(stored).toMatchObject({
        method: sent.method,
        target: `/in/${endpoint.slug}${suffix}`,
        isNormalised: false,
      })
      expect(stored.headers.slice(1, 1 + sent.headers.length)).toEqual(sent.headers)
      expect(await bodyOf(stored.id)).toEqual(sent.body)
    })
    await fc.assert(property, { seed: 21, numRuns: 40 })
  })

  test('a large chunked body is kept whole, and downloads as an inert attachment', async () => {
    const body = Buffer.alloc(5_000_000, '<script>é')
    const headers = { 'Transfer-Encoding': 'chunked', 'Content-Type': 'text/html' }
    const { id } = await product.deliver(await product.createEndpoint(), { headers, body })
    const download = await product.call('GET', `/deliveries/${id}/body`)
    expect(download.body.equals(body)).toBe(true)
    expect(download.headers).toMatchObject({
      'content-type': 'application/octet-stream',
      'x-content-type-options': 'nosniff',
    })
    expect(download.headers['content-disposition']).toMatch(/^attachment/)
  })

  test('more headers than Node keeps by default are all kept', async () => {
    const headers = Array.from({ length: 2100 }, (_, at): [string, string] => ['x', String(at)])
    const stored = await product.deliver(await product.createEndpoint(), { headers })
    expect(stored.headers.filter(([name]) => name === 'x')).toEqual(headers)
  })

  test('a sender that waits for 100 Continue gets it', async () => {
    const { slug } = await product.createEndpoint()
    const socket = connect(Number(new URL(product.url).port), '127.0.0.1')
    socket.write(
      `POST /in/${slug} HTTP/1.1\r\nHost: a\r\nExpect: 100-continue\r\nContent-Length: 2\r\nConnection: close\r\n\r\n`,
    )
    expect(String(await once(socket, 'data'))).toMatch(/^HTTP\/1.1 100/)
    socket.write('hi')
    expect(await text(socket)).toMatch(/^HTTP\/1.1 200/)
  })

  test('a sender that closes its side after sending is still answered', async () => {
    const { slug } = await product.createEndpoint()
    const socket = connect(Number(new URL(product.url).port), '127.0.0.1')
    socket.end(`POST /in/${slug} HTTP/1.1\r\nHost: a\r\nContent-Length: 2\r\n\r\nhi`)
    expect(await text(socket)).toMatch(/^HTTP\/1.1 200[^]*Hookproof-Delivery/)
  })

  test('a request that offers h2c is received, also once the dashboard has been opened', async () => {
    expect((await exchange(product.url, '/sign-in', { method: 'GET' })).status).toBe(200)
    const headers = { Connection: 'Upgrade, HTTP2-Settings', Upgrade: 'h2c', 'HTTP2-Settings': 'AAMAAABk' }
    const { id } = await product.deliver(await product.createEndpoint(), { headers, body: 'from Java' })
    expect(String(await bodyOf(id))).toBe('from Java')
  })

  test('a header that a later scheme makes the secret is masked from then on', async () => {
    const endpoint = await product.createEndpoint()
    const { id } = await product.deliver(endpoint, { headers: { 'X-Api-Key': 'the-key' } })
    const scheme = { algorithm: 'token', signature: { header: 'X-Api-Key', encoding: 'text' }, message: '' }
    await product.api('PATCH', `/endpoints/${endpoint.id}`, { provider: 'custom', options: { scheme } })
    expect((await product.call('GET', `/deliveries/${id}`)).text).toMatch(/^(?!.*the-key).*X-Api-Key/)
  })

  test('Hookproof’s own cookie is not stored, and other cookies are', async () => {
    const endpoint = await product.createEndpoint()
    const headers: [string, string][] = [
      ['Cookie', 'hookproof_session=abc; a=1;b=2'],
      ['cookie', 'hookproof_session=abc; hookproof_session_demo=def'],
    ]
    const stored = await product.deliver(endpoint, { headers })
    expect(stored.headers.filter(([name]) => /cookie/i.test(name))).toEqual([['Cookie', 'a=1;b=2']])
  })
})
