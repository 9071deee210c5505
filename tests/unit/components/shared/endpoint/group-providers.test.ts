import { expect, test } from 'vitest'
import { groupProviders } from '@/components/shared/endpoint/group-providers'
import { describeProvider } from '@/lib/signatures/providers/describe-provider'
import { providers } from '@/lib/signatures/providers/registry'

const views = providers.map(describeProvider)
const found = (typed) => groupProviders(views, typed)[0].providers.map(({ id }) => id)

test('every provider is in exactly one group, the core first and other services last', () => {
  const groups = groupProviders(views)
  const listed = groups.flatMap((group) => group.providers.map(({ id }) => id))
  expect(listed.sort()).toEqual(views.map(({ id }) => id).sort())
  expect([groups[0].title, groups.at(-1).title]).toEqual(['Core providers', 'Other services'])
})

test('a provider’s own name finds it first', () => {
  for (const { id, name } of views.filter(({ scheme }) => scheme)) expect(found(name)[0]).toBe(id)
})

test.each([
  ['line', 'line'],
  ['chargify', 'maxio'],
  ['México', 'mercado-pago'],
  ['Box-Signature-Secondary', 'box'],
  ['HTTP_MONNIFY_SIGNATURE', 'monnify'],
  ['X-GCS-Signature: 2S7doBj/Gn=', 'worldline'],
])('%s finds %s', (typed, id) => {
  expect(found(typed).slice(0, 3)).toContain(id)
})

test('a header of exactly that name comes before those that only contain it', () => {
  const ids = found('Signature')
  expect(ids).toContain('paynow')
  expect(ids.indexOf('paynow')).toBeLessThan(ids.indexOf('stripe'))
})

test('a region or a country finds its providers, and nonsense leaves those that take any sender', () => {
  expect(found('africa')).toEqual(expect.arrayContaining(['paymob', 'paystack', 'monnify']))
  expect(found('nigeria')).not.toContain('paymob')
  expect(found('zzz')).toEqual(['custom', 'none'])
})
