import { expect, test } from 'vitest'
import { CORE, senderFor } from '@/tests/support/senders'
import { eachDatabase, onOwnServer } from '@/tests/support/use-product'
import { exchange } from '@/tests/support/wire'

eachDatabase((product) => {
  test('a change leaves the other settings alone, and takes effect on the next delivery', async () => {
    const { settings, event } = senderFor('wipay')
    const endpoint = await product.createEndpoint({
      ...settings,
      name: '  Shop  ',
      provider: 'WiPay',
      allowedIps: [' 127.0.0.1 '],
    })
    const old = await event({ atMs: Date.now() - 3_600_000 })
    expect((await product.deliver(endpoint, old)).verdict).toBe('stale')
    const changed = await product.api('PATCH', `/endpoints/${endpoint.slug}`, { toleranceSeconds: 7200 })
    expect(changed).toMatchObject({
      name: 'Shop',
      provider: 'wipay',
      allowedIps: ['127.0.0.1'],
      toleranceSeconds: 7200,
    })
    await product.api('PATCH', `/endpoints/${endpoint.slug}`, { allowedIps: [] })
    expect((await product.deliver(endpoint, old)).verdict).toBe('valid')
  })

  test('changes made at the same moment are all kept', async () => {
    const { id } = await product.createEndpoint()
    const changes = [{ name: 'B' }, { onFailure: 'accept' }, { toleranceSeconds: 9 }, { allowedIps: ['::1'] }]
    await Promise.all(changes.map((change) => product.api('PATCH', `/endpoints/${id}`, change)))
    expect(await product.api('GET', `/endpoints/${id}`)).toMatchObject(Object.assign({}, ...changes))
  })

  test.each([
    [{ provider: 'nobody' }, 'provider'],
    [{ name: 'a\0b' }, 'name'],
    [{ allowedIps: ['127.0.0.1', '10.1'] }, 'allowedIps.1'],
    [{ publicUrl: 'hooks.example.com' }, 'publicUrl'],
    [{ provider: 'wipay', options: { typo: true } }, 'options.typo'],
    [{ provider: 'upay', options: { privateKey: 'not a key' } }, 'options.privateKey'],
    [{ provider: 'ubiqpay', secret: 'not a key' }, 'secret'],
  ])('%j is refused at its field', async (settings, path) => {
    const problem = await product.problem('POST', '/endpoints', { name: 'A', provider: 'none', ...settings })
    expect([problem.status, problem.code, problem.errors[0].path]).toEqual([400, 'invalid_request', path])
  })

  test('a misspelt setting and a taken slug are refused', async () => {
    expect(
      (await product.problem('POST', '/endpoints', { name: 'A', provider: 'none', allowedIp: [] })).detail,
    ).toContain('allowedIp')
    await product.createEndpoint({ slug: 'mine' })
    expect(
      (await product.problem('POST', '/endpoints', { name: 'A', provider: 'none', slug: 'mine' })).code,
    ).toBe('slug_taken')
  })

  test('a request body saved with a byte-order mark or as UTF-16 is read the same', async () => {
    const json = '\ufeff{"name":"Café","provider":"none"}\r\n'
    const headers = { Authorization: `bearer ${product.token}` }
    for (const body of [
      Buffer.from(json),
      Buffer.from(json, 'utf16le'),
      Buffer.from(json, 'utf16le').swap16(),
    ]) {
      expect(
        JSON.parse((await exchange(product.url, '/api/v1/endpoints', { headers, body })).text).name,
      ).toBe('Café')
    }
    const latin1 = await exchange(product.url, '/api/v1/endpoints', {
      headers,
      body: Buffer.from(json.slice(1), 'latin1'),
    })
    expect(JSON.parse(latin1.text).detail).toContain('UTF-8')
  })

  test.each([
    ['https://hooks.example.com/', '/a?b=1', 'https://hooks.example.com/in/SLUG/a?b=1'],
    ...onOwnServer(['https://hooks.example.com/', '/a?b=%7e', 'https://hooks.example.com/in/SLUG/a?b=%7e']),
    ['https://shop.example/pay/', '', 'https://shop.example/pay/'],
    ['https://shop.example/pay?k=1', '', 'https://shop.example/pay?k=1'],
    ['https://shop.example/pay?k=1', '/x?k=1&z=2', 'https://shop.example/pay/x?k=1&z=2'],
    ['https://shop.example/pay/x', '/x', 'https://shop.example/pay/x'],
  ])('behind %s, a request to %j was sent to %s', async (publicUrl, suffix, url) => {
    const endpoint = await product.createEndpoint({ publicUrl })
    expect((await product.deliver(endpoint, {}, suffix)).url).toBe(url.replace('SLUG', endpoint.slug))
  })

  test.each(CORE)('%s gives a valid and a broken sample, with or without a secret', async (provider) => {
    for (const settings of [{ provider }, { ...senderFor(provider).settings, allowedIps: ['192.0.2.1'] }]) {
      const { id } = await product.createEndpoint(settings)
      const sample = (body) => product.api('POST', `/endpoints/${id}/samples`, body)
      expect(await sample({})).toMatchObject({ verdict: 'valid', origin: 'sample' })
      expect(await sample({ broken: true })).toMatchObject({ verdict: 'mismatch', origin: 'sample' })
    }
  })

  test('a sample’s test key does not turn live deliveries from unchecked into failures', async () => {
    const endpoint = await product.createEndpoint({ provider: 'wipay' })
    await product.api('POST', `/endpoints/${endpoint.id}/samples`)
    expect((await product.deliver(endpoint, await senderFor('wipay').event())).verdict).toBe('unchecked')
  })

  test('deleting an endpoint takes its URL and its deliveries, and nothing else', async () => {
    const [gone, kept] = [await product.createEndpoint(), await product.createEndpoint()]
    const [lost, left] = [await product.deliver(gone, {}), await product.deliver(kept, {})]
    await product.api('DELETE', `/endpoints/${gone.id}`)
    expect((await product.send(gone, {})).status).toBe(404)
    expect((await product.problem('GET', `/deliveries/${lost.id}`)).status).toBe(404)
    const ids = (await product.api('GET', '/deliveries')).data.map(({ id }) => id)
    expect([ids.includes(lost.id), ids.includes(left.id)]).toEqual([false, true])
    expect((await product.createEndpoint({ slug: gone.slug })).slug).toBe(gone.slug)
  })
})
