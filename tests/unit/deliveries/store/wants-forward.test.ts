import { expect, test } from 'vitest'
import { FORWARD_EXTRAS } from '@/lib/contract/forward'
import { retrySchedule } from '@/lib/contract/retry-schedule'
import { whyPassedOver } from '@/lib/deliveries/store/wants-forward'
import { findProvider } from '@/lib/signatures/providers/registry'

const takes = (settings, row) =>
  whyPassedOver(settings, { verdict: 'valid', origin: 'live', isTest: false, eventType: null, ...row }) ===
  null

test.each([
  ['unchecked', { verdict: 'unchecked' }],
  ['failed', { verdict: 'mismatch' }],
  ['failed', { verdict: 'stale' }],
  ['test', { isTest: true }],
  ['sample', { origin: 'sample' }],
])('only including %s forwards %o', (extra, row) => {
  expect(takes({ include: [extra] }, row)).toBe(true)
  expect(takes({ include: FORWARD_EXTRAS.filter((other) => other !== extra) }, row)).toBe(false)
})

test.each([{ verdict: 'handshake' }, { verdict: 'forbidden_ip' }, { origin: 'import' }])(
  '%o is never forwarded',
  (row) => {
    expect(takes({ include: FORWARD_EXTRAS }, row)).toBe(false)
  },
)

test.each([
  ['payment.success', 'Payment.Success', true],
  ['payment.success', 'payment.success2', false],
  ['payment.success', 'paymentXsuccess', false],
  ['payment.*', 'payment.failed', true],
  ['payment.*', 'old.payment.failed', false],
  ['*.failed', 'payout.failed', true],
  ['a*b*c', 'a-b-b-c', true],
  ['ab*ba', 'aba', false],
  ['payment.*', null, false],
  ['*', null, true],
])('the event types %s take %s: %s', (pattern, eventType, expected) => {
  expect(takes({ eventTypes: [pattern] }, { eventType })).toBe(expected)
})

test('the provider’s schedule is cut off at 48 hours, and the user’s is not', () => {
  const seconds = [86_400, 86_400, 60]
  expect(retrySchedule({ retries: { seconds } })).toEqual([86_400, 86_400])
  expect(retrySchedule({ retries: { seconds: [1] } }, seconds)).toEqual(seconds)
  expect(retrySchedule({ retries: { seconds } }, [])).toEqual([])
})

test.each([[[]], [[0, 60, 300]], [[3, 3, 3, 3, 3]], [[5, 25, 125]], [[3600, 259_200]]])(
  'after a provider’s waits of %j, longer ones follow for a day',
  (seconds) => {
    const waits = retrySchedule({ retries: { seconds } })
    const own = seconds.filter((wait) => wait < 172_800)
    expect(waits.slice(0, own.length)).toEqual(own)
    expect(waits).toEqual(waits.toSorted((a, b) => a - b))
    expect(waits.reduce((sum, wait) => sum + wait)).toBeGreaterThanOrEqual(86_400)
  },
)

test('WiPay’s last wait repeats until the cut-off', () => {
  const hours = retrySchedule(findProvider('wipay')).map((seconds) => seconds / 3600)
  expect(hours.slice(6)).toEqual([1, 2, 4, 8, 8, 8, 8])
})
