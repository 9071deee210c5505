// Pure functions only: nothing here opens a socket.
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { classifyAddress } from '@/lib/runtime/outbound/classify-address'
import { resolveTarget } from '@/lib/runtime/outbound/resolve-target'

function wrappings([a, b, c, d]) {
  const pair = (high, low) => (high * 256 + low).toString(16)
  const hex = `${pair(a, b)}:${pair(c, d)}`
  return [
    `${a}.${b}.${c}.${d}`,
    `::ffff:${a}.${b}.${c}.${d}`,
    `0:0:0:0:0:FFFF:${hex}`,
    `::${hex}`,
    `::ffff:0:${hex}`,
    `64:ff9b::${hex}`,
    `64:ff9b:1::${hex}`,
    `64:ff9b:1:${pair(a, b)}:${c.toString(16)}:${pair(d, 0)}::`,
    `64:ff9b:1:0:${a.toString(16)}:${pair(b, c)}:${pair(d, 0)}:0`,
    `2002:${hex}::1`,
    `2001:0:${hex}::1`,
    `2001:0:808:808::${pair(255 - a, 255 - b)}:${pair(255 - c, 255 - d)}`,
    `2606:4700::200:5efe:${hex}`,
  ]
}

describe('classifying an address', () => {
  test('every link-local address is forbidden in every wrapping', () => {
    const byte = fc.integer({ min: 0, max: 255 })
    fc.assert(
      fc.property(byte, byte, (c, d) => {
        expect(wrappings([169, 254, c, d]).filter((text) => classifyAddress(text) !== 'forbidden')).toEqual(
          [],
        )
      }),
      { seed: 5 },
    )
  })

  test.each([
    ...wrappings([100, 100, 100, 200]),
    '168.63.129.16',
    '192.0.0.192',
    'fe80::1%eth0',
    'febf::1',
    'fd00:ec2::254',
    'fd20:ce::254',
    'not an address',
  ])('%s is forbidden', (address) => expect(classifyAddress(address)).toBe('forbidden'))

  test.each([
    ...wrappings([127, 0, 0, 1]),
    '::1',
    '::',
    '0.0.0.0',
    '10.1.2.3',
    '172.16.0.1',
    '100.64.0.1',
    'fd12::1',
  ])('%s is private', (address) => expect(classifyAddress(address)).toBe('private'))

  test.each([
    '8.8.8.8',
    '169.253.255.255',
    '169.255.0.0',
    '2606:4700::1',
    '::ffff:8.8.8.8',
    '64:ff9b::808:808',
  ])('%s is public', (address) => expect(classifyAddress(address)).toBe('public'))
})

describe('resolving a target', () => {
  const to =
    (...addresses) =>
    async () =>
      addresses

  test('a name is judged by its addresses', async () => {
    await expect(resolveTarget('app.test', true, to('169.254.169.254'))).rejects.toThrow(/metadata/)
    await expect(resolveTarget('app.test', false, to('10.0.0.5'))).rejects.toThrow(/ALLOW_PRIVATE_TARGETS/)
  })

  test('of several addresses, only those allowed are given', async () => {
    const resolver = to('fe80::1', '10.0.0.5', '8.8.8.8')
    expect(await resolveTarget('app.test', true, resolver)).toEqual(['10.0.0.5', '8.8.8.8'])
    expect(await resolveTarget('app.test', false, resolver)).toEqual(['8.8.8.8'])
  })

  test.each(['0xa9fea9fe', '2852039166', '0251.0376.0251.0376', '169.254.43518'])(
    'a URL’s host %s is seen through',
    async (host) => {
      const { hostname } = new URL(`http://${host}/`)
      await expect(resolveTarget(hostname, true, to('8.8.8.8'))).rejects.toThrow(/metadata/)
    },
  )

  test.each(['localhost', 'shop.localhost', 'LOCALHOST.'])('%s is both loopback addresses', async (name) => {
    expect(await resolveTarget(name, true, to('8.8.8.8'))).toEqual(['127.0.0.1', '::1'])
    await expect(resolveTarget(name, false, to('8.8.8.8'))).rejects.toThrow(/private/)
  })
})
