import { expect, test } from 'vitest'
import { ownProduct } from '@/tests/support/command'
import { senderFor } from '@/tests/support/senders'

test('under plain `next start` the route handler verifies, marks what it normalised, and fails an allowlist closed', async () => {
  const product = ownProduct()
  product.args = ['node_modules/next/dist/bin/next', 'start', '--hostname', '127.0.0.1']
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
})
