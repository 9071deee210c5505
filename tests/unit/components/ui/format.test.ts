import { expect, test } from 'vitest'
import { formatBytes, formatDuration, formatRelative, formatAmount } from '@/components/ui/format'

test.each([
  [240, '240 ms'],
  [-1500, '1.5 s'],
  [59_600, '1 min'],
  [9_000_000, '2 h 30 min'],
  [86_460_000, '1 d'],
])('%d ms read as %s', (ms, text) => expect(formatDuration(ms)).toBe(text))

test.each([
  ['1249.50', '1,249.50'],
  ['-9007199254740993.0', '-9,007,199,254,740,993.00'],
  ['999', '999'],
  ['0004000', '0004000'],
  ['4e10', '4e10'],
])('the amount %s reads as %s', (amount, text) => expect(formatAmount(amount)).toBe(text))

test.each([
  [0, '0 B'],
  [1023, '1023 B'],
  [1536, '1.5 KiB'],
  [32 * 1024 ** 2, '32 MiB'],
])('%d bytes read as %s', (bytes, text) => expect(formatBytes(bytes)).toBe(text))

test.each([
  [2000, 'just now'],
  [-300_000, '5 min ago'],
  [7_200_000, 'in 2 h'],
])('%d ms from now reads as %s', (ms, text) => expect(formatRelative(ms, 0)).toBe(text))
