import { describe, expect, test } from 'vitest'
import { ownProduct } from '@/tests/support/command'
import { NEXT_START } from '@/tests/support/product'
import { senderFor } from '@/tests/support/senders'
import { serving } from '@/tests/support/use-product'

// Hookproof's own server calls the route files itself. These suites cover what Next could do differently:
// guards, cookies, path parameters, queries, uploads, downloads and streams.
const SUITES = [
  'api/auth/guards',
  'api/auth/tokens',
  'api/openapi/document',
  'deliveries/decompressed',
  'deliveries/live',
  'deliveries/transfer/export',
  'deliveries/transfer/import',
  'endpoints/endpoints',
  'endpoints/secrets',
]

serving.isUnderNext = true
for (const suite of SUITES) {
  describe(`${suite}, under plain \`next start\``, async () => {
    await import(/* @vite-ignore */ `../server/${suite}.test.ts`)
  })
}

test('under plain `next start` the route handler verifies, marks what it normalised, and fails an allowlist closed', async () => {
  const product = ownProduct()
  product.args = NEXT_START
  await product.start()
  const { settings, event } = senderFor('upay')
  const delivery = await product.deliver(await product.createEndpoint(settings), await event(), '/')
  expect(delivery).toMatchObject({
    verdict: 'valid',
    isNormalised: true,
    remoteAddress: null,
    answer: { text: 'SUCCESS' },
  })
  const listed = await product.createEndpoint({ ...settings, allowedIps: ['0.0.0.0/0'] })
  expect((await product.deliver(listed, await event())).verdict).toBe('forbidden_ip')
  expect((await product.problem('GET', '/deliveries/nothing')).code).toBe('not_found')
  const stray = await fetch(`${product.url}/sign-in`, { method: 'POST', body: '{}' })
  expect([stray.status, (await stray.json()).code]).toEqual([404, 'unknown_endpoint'])
})
