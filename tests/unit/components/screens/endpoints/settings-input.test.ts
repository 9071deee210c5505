import { expect, test } from 'vitest'
import { readAddresses } from '@/components/screens/endpoints/settings/read-addresses'
import { adviseRevoking } from '@/components/shared/endpoint/secret-state'
import { readNumber } from '@/components/ui/read-number'

test.each([
  '192.0.2.1\r\n2001:db8::/32\r\n',
  '\ufeff192.0.2.1, 2001:db8::/32; 192.0.2.1',
  '["192.0.2.1", "2001:db8::/32"]',
  '# production\n192.0.2.1 # first\n\n\t2001:db8::/32',
])('an allowlist is read from %j', (pasted) => {
  expect(readAddresses(pasted)).toEqual(['192.0.2.1', '2001:db8::/32'])
})

test('a number is read, an empty field is null, and anything else is refused at its field', () => {
  expect([' 300 ', '0', '1.5', ' '].map((text) => readNumber(text, 'x'))).toEqual([300, 0, 1.5, null])
  for (const text of ['5 min', '1,000', '-1', '0x10'])
    expect(() => readNumber(text, 'x')).toThrow(
      expect.objectContaining({ errors: [expect.objectContaining({ path: 'x' })] }),
    )
})

test.each([
  [null, null, 'unproven'],
  ['1', null, 'unproven'],
  ['3', null, 'in-use'],
  ['4', '3', 'in-use'],
  ['3', '4', 'safe'],
  [null, '3', 'safe'],
])('rotated at 2, old secret last matched at %s and new at %s: %s', (older, newer, advice) => {
  expect(adviseRevoking({ lastMatchedAt: older }, { createdAt: '2', lastMatchedAt: newer })).toBe(advice)
})
