import { expect, test } from 'vitest'
import { ownProduct } from '@/tests/support/command'
import { eachDatabase } from '@/tests/support/use-product'

eachDatabase((product) => {
  const save = (publicUrl) => product.api('PATCH', '/settings', { publicUrl })

  test.each([
    [' shop.trycloudflare.com/ ', 'https://shop.trycloudflare.com'],
    ['https://hooks.example.com/in/other-slug', 'https://hooks.example.com'],
    ['http://example.com:8080/hookproof/', 'http://example.com:8080/hookproof'],
  ])('"%s" becomes the address of every endpoint', async (typed, base) => {
    await save(typed)
    const { url, slug } = await product.createEndpoint()
    expect(url).toBe(`${base}/in/${slug}`)
  })

  test.each(['tunnel', 'ftp://example.com', 'example.com/?a=1', 'https://me:pw@example.com'])(
    '"%s" is refused at its field',
    async (publicUrl) => {
      const { errors } = await product.problem('PATCH', '/settings', { publicUrl })
      expect(errors[0].path).toBe('publicUrl')
    },
  )

  test('it outlives a restart, is the URL that a signature is checked against, and can be removed', async () => {
    await save('hooks.example.com')
    await product.stop()
    await product.start()
    const endpoint = await product.createEndpoint()
    expect((await product.deliver(endpoint, {})).url).toBe(`https://hooks.example.com/in/${endpoint.slug}`)
    await save(null)
    expect((await product.api('GET', `/endpoints/${endpoint.id}`)).url).toBe(
      `${product.url}/in/${endpoint.slug}`,
    )
  })
})

test('HOOKPROOF_PUBLIC_URL cannot be overruled', async () => {
  const product = await ownProduct({ HOOKPROOF_PUBLIC_URL: 'https://fixed.example.com' }).start()
  const problem = await product.problem('PATCH', '/settings', { publicUrl: 'other.example.com' })
  expect(problem.code).toBe('public_url_fixed')
})
