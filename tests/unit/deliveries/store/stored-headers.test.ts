import { randomBytes } from 'node:crypto'
import { expect, test } from 'vitest'
import { MASK, openHead, resealHead, sealHead, shownHead } from '@/lib/deliveries/store/stored-headers'
import { maskUrl } from '@/lib/runtime/vault/masked-url'
import { createVault } from '@/lib/runtime/vault/vault'
import { providers, resolveProvider } from '@/lib/signatures/providers/registry'
import { buildSample } from '@/lib/signatures/providers/sample'

const vault = createVault(randomBytes(32))
const KEY = Buffer.from('fbff3e7a90c1d2e3f405162738495a6b7c8d9eaf', 'hex')
const SECRET = `whsec_${KEY.toString('base64')}`

const endpointWith = (...values: string[]) =>
  ({
    provider: resolveProvider('svix', {}),
    serverToken: null,
    secrets: values.map((value) => ({ kind: 'verify', value })),
  }) as never
const headOf = (headers, target = '/in/shop') => ({ target, url: `http://host${target}`, headers })
const seal = (head, endpoint = endpointWith(SECRET)) => sealHead(vault, endpoint, 'id', head)

test.each([
  SECRET,
  `key=${SECRET}; v=1`,
  SECRET.slice(6),
  encodeURIComponent(SECRET),
  Buffer.from(SECRET).toString('hex').toUpperCase(),
  KEY.toString('hex'),
  KEY.toString('base64url'),
  ...['', 'a:', 'ab:', 'abc:'].map((user) => btoa(user + SECRET)),
])('a secret written as %s is shown to nobody', (value) => {
  const head = headOf(
    [['X-Odd', value]],
    `/in/shop/${encodeURIComponent(value)}?a=1&x=${encodeURIComponent(value)}`,
  )
  const stored = seal(head)
  expect(openHead(vault, 'id', stored)).toEqual(head)
  expect(shownHead(vault, endpointWith(SECRET), 'id', stored, 'admin')).toEqual(
    headOf([['X-Odd', MASK]], '/in/shop/********?a=1&x=********'),
  )
})

test.each([
  'Proxy-Authorization',
  'x-api-key',
  'apikey',
  'X-Auth',
  'X-Amz-Security-Token',
  'CF-Access-Client-Secret',
  'access_token',
])('%s is a credential by its name', (name) => {
  const head = headOf([[name, 'v']], `/in/shop?${name}=v`)
  const shown = (role) => shownHead(vault, endpointWith(), 'id', seal(head), role)
  expect([shown('admin'), shown('operator')]).toEqual([
    head,
    headOf([[name, MASK]], `/in/shop?${name}=********`),
  ])
})

test('nothing ordinary is sealed, whichever provider sends it', () => {
  const ordinary = [
    ['Idempotency-Key', 'a'],
    ['X-Idempotency-Token', 'a'],
    ['Host', 'shop.example.com'],
  ]
  expect(seal(headOf(ordinary, '/in/shop/a?code=00&'), endpointWith('shop')).sealedHeaders).toBeNull()
  for (const provider of providers.filter(({ scheme }) => scheme)) {
    const { url, headers } = buildSample(provider, {
      url: '/in/shop',
      event: provider.sample.events[0],
      atMs: 0,
    })
    expect(seal(headOf(headers, url)).sealedHeaders, provider.id).toBeNull()
  }
})

test('a secret that is entered after the delivery is masked at once, and sealed when asked', () => {
  const head = headOf([
    ['X-Odd', SECRET],
    ['Cookie', 'a=b'],
  ])
  const stored = seal(head, endpointWith())
  expect(shownHead(vault, endpointWith(SECRET), 'id', stored, 'viewer').headers[0]).toEqual(['X-Odd', MASK])
  const resealed = resealHead(vault, endpointWith(SECRET), 'id', stored)!
  expect(resealed.headers).not.toContain(SECRET)
  expect(openHead(vault, 'id', resealed)).toEqual(head)
  expect(resealHead(vault, endpointWith(SECRET), 'id', resealed)).toBeNull()
})

test.each([
  ['http://app/hook', 'http://app/hook'],
  ['https://token@app/a@b', 'https://********@app/a@b'],
  ['http://me:p@ss@app?a=1&b=x=y', 'http://********@app?a=********&b=********'],
  ['http://app/?a2V5cw==&bare', 'http://app/?********&********'],
])('the target %s is shown as %s', (url, shown) => {
  expect([maskUrl(url), maskUrl(shown)]).toEqual([shown, shown])
})
