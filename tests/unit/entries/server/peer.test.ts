import { expect, test } from 'vitest'
import { isInRanges, parseRange } from '@/lib/address-list'
import { peerOf } from '@/lib/entries/server/peer'

const ranges = (...texts: string[]) => texts.map((text) => parseRange(text)!)
const proxies = ranges('10.0.0.0/8', '::1')

test.each([
  ['an untrusted peer’s header is ignored', '203.0.113.5', '192.0.2.1', '203.0.113.5'],
  ['a trusted proxy names the client', '10.0.0.1', '192.0.2.1', '192.0.2.1'],
  ['what the client wrote is passed over', '10.0.0.1', '198.51.100.9, 192.0.2.1, 10.2.2.2', '192.0.2.1'],
  ['a mapped peer is its IPv4 address', '::ffff:10.0.0.1', '192.0.2.1:4711', '192.0.2.1'],
  ['a port is dropped', '::1', '[2001:db8::7]:4711', '2001:db8::7'],
  ['no header leaves the proxy', '10.0.0.1', undefined, '10.0.0.1'],
  ['junk is nobody', '10.0.0.1', '192.0.2.1, unknown', null],
])('%s', (_, remoteAddress, header, address) => {
  expect(peerOf({ socket: { remoteAddress }, headers: { 'x-forwarded-for': header } }, proxies).address).toBe(
    address,
  )
})

test('scheme and host are taken from a trusted proxy only', () => {
  const headers = {
    host: 'inner:4700',
    'x-forwarded-proto': 'HTTPS',
    'x-forwarded-host': 'hooks.example.com',
  }
  const originFrom = (remoteAddress: string) => peerOf({ socket: { remoteAddress }, headers }, proxies).origin
  expect([originFrom('10.0.0.1'), originFrom('203.0.113.5')]).toEqual([
    'https://hooks.example.com',
    'http://inner:4700',
  ])
})

test('ranges match across the two ways to write an IPv4 address, and never across families', () => {
  expect(isInRanges('::ffff:192.0.2.9', ranges('192.0.2.0/24'))).toBe(true)
  expect(isInRanges('192.0.2.9', ranges('::ffff:192.0.2.0/120'))).toBe(true)
  expect(isInRanges('192.0.3.9', ranges('192.0.2.0/24', '::/0'))).toBe(false)
  expect(isInRanges(null, ranges('0.0.0.0/0'))).toBe(false)
})

test.each(['10.1', '010.0.0.1', '10.0.0.0/33', '10.0.0.0/', '10.0.0.0/8/8', 'example.com', ''])(
  '%j is no range',
  (text) => {
    expect(parseRange(text)).toBeNull()
  },
)
