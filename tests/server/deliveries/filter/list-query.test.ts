import { expect, test } from 'vitest'
import { FILTER_NAMES, matchesFilter } from '@/components/shared/filter/list-query'
import { deliveryFilter } from '@/lib/contract/delivery-filter'
import { listedEndpoint } from '@/tests/support/list-page'
import { useProduct } from '@/tests/support/use-product'

const product = useProduct()

test('the URL takes every filter of the API', () => {
  expect([...FILTER_NAMES].sort()).toEqual(Object.keys(deliveryFilter.shape).sort())
})

test('a streamed delivery is put into the same lists that the server puts it in', async () => {
  const { endpoint, deliver } = await listedEndpoint(product)
  await deliver({ id: 'twice' })
  await deliver({ id: 'twice' })
  const stale = await deliver({ atMs: 0 })
  await deliver({ body: '{"id":"probe","api_family":"payments_api","event":"webhook.test"}' })
  await product.api('POST', `/endpoints/${endpoint.id}/samples`, { broken: true })
  await product.deliver(await product.createEndpoint(), { body: 'plain' })
  const list = async (filter) => (await product.api('GET', `/deliveries?${new URLSearchParams(filter)}`)).data
  const all = await list({})

  for (const filter of [
    { endpointId: endpoint.id },
    { verdict: 'Stale, mismatch' },
    { reason: stale.reason },
    { eventType: 'webhook.test' },
    { origin: 'sample' },
    { duplicate: 'true' },
    { duplicate: 'false' },
    { test: 'true' },
    { test: 'false', verdict: 'valid' },
    { forwarding: 'pending' },
    { from: stale.receivedAt },
    { to: stale.receivedAt },
  ]) {
    const expected = await list(filter)
    expect(expected.length).toBeLessThan(all.length)
    expect(
      all.filter((row) => matchesFilter(row, filter)),
      JSON.stringify(filter),
    ).toEqual(expected)
  }
})
