import { expect, test } from 'vitest'
import { readWaits, writeWaits } from '@/components/screens/endpoints/forwarding/read-waits'

test.each([
  ['', undefined],
  [' None ', []],
  ['30 s, 5 min, 1 h, 2 d', [30, 300, 3600, 172_800]],
  ['30 5M 1.5\u00a0hours,', [30, 300, 5400]],
  ['0;0.5\n90', [0, 0.5, 90]],
])('%j is read, and written so that it reads the same', (text, waits) => {
  expect(readWaits(text)).toEqual(waits)
  expect(readWaits(writeWaits(waits))).toEqual(waits)
})

test.each(['5 ms', '-1', 'soon', '1h30m'])('%j is refused', (text) => {
  expect(() => readWaits(text)).toThrow(/is not a wait/)
})
