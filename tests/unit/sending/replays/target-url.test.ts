import { expect, test } from 'vitest'
import { targetUrl } from '@/lib/sending/replays/target-url'
import { findProvider, providers } from '@/lib/signatures/providers/registry'

const none = findProvider('none')!

test('the URL is used as given', () => {
  expect(targetUrl(none, '/in/abc/x?token=1', { url: 'http://app.test/hook?a=%7e' })).toBe(
    'http://app.test/hook?a=%7e',
  )
})

test('a query parameter that is signed goes along', () => {
  const mercadoPago = providers.find(({ name }) => name === 'Mercado Pago')!
  expect(targetUrl(mercadoPago, '/in/abc?data.id=7&token=1', { url: 'http://app.test/' })).toBe(
    'http://app.test/?data.id=7',
  )
})

test.each([
  ['/in/abc', '/hook/?key=mine'],
  ['/in/abc/a//b/?q=%7e+x&q=%2f', '/hook/a//b/?key=mine&q=%7e+x&q=%2f'],
  ['/in/abc?key=theirs', '/hook/?key=mine'],
  ['/in/abc/../../admin', '/hook/admin?key=mine'],
  ['/in/abc/%2e%2E/..\\admin', '/hook/admin?key=mine'],
  ['/in/abc//other.test/#x', '/hook//other.test/%23x?key=mine'],
])('with appendPath, %s stays below the given path', (target, expected) => {
  expect(targetUrl(none, target, { url: 'http://app.test/hook/?key=mine', appendPath: true })).toBe(
    `http://app.test${expected}`,
  )
})
