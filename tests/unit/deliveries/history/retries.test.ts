import { describe, expect, test } from 'vitest'
import { explainAttempts } from '@/lib/deliveries/history/explain-attempts'
import { predictRetry } from '@/lib/deliveries/history/predict-retry'
import { resolveProvider } from '@/lib/signatures/providers/registry'

/** One attempt for each reply status, all at time 0. */
const attempts = (statuses, overrides = {}) =>
  statuses.map((replyStatus) => ({
    receivedAt: new Date(0).toISOString(),
    origin: 'live',
    eventId: 'e',
    replyStatus,
    acknowledged: replyStatus === 200,
    ...overrides,
  }))
const refused = (count) => attempts(Array(count).fill(401))

describe('the next retry', () => {
  test.each([
    ['uqpay', 1, 0, 'due', 16, 'Retry 1 of 5 is due.'],
    ['uqpay', 5, 300, 'due', 256, 'Retry 5 of 5 is due.'],
    ['uqpay', 5, 330, 'overdue', 256, 'Retry 5 of 5 was due, and has not arrived here.'],
    ['uqpay', 6, 0, 'used_up', null, 'UQPAY’s retries are used up.'],
    ['wipay', 2, 0, 'due', 120, 'Retry 2 is expected.'],
    ['wipay', 14, 0, 'due', 28_800, 'Retry 14 is expected.'],
    ['ubiqpay', 10, 0, 'due', 2560, 'Retry 10 of 10 is expected.'],
    ['ubiqpay', 11, 0, 'used_up', null, 'Ubiqpay’s retries are used up.'],
    ['wise', 25, 0, 'due', 86_400, 'Retry 25 of 25 is due.'],
    ['wise', 26, 0, 'used_up', null, 'Wise’s retries are used up.'],
    ['shopify', 2, 14_000, 'unknown', null, 'A retry may follow, but its time is not published.'],
    ['shopify', 2, 15_000, 'used_up', null, 'Shopify’s retries are used up.'],
    ['github', 1, 0, 'used_up', null, 'No retry will follow.'],
    ['none', 1, 0, 'unknown', null, 'A retry may follow, but the schedule is unknown.'],
  ])('of %s after %i refusals and %i s is %s', (provider, count, nowSeconds, state, dueSeconds, text) => {
    expect(predictRetry(resolveProvider(provider), refused(count), nowSeconds * 1000)).toMatchObject({
      state,
      text,
      dueAt: dueSeconds && new Date(dueSeconds * 1000).toISOString(),
    })
  })

  test.each([
    ['an acknowledged event', attempts([401, 200]), 'none'],
    ['a refused copy of an acknowledged event', attempts([200, 401]), 'none'],
    ['a sample', attempts([401], { origin: 'sample' }), 'none'],
    ['a reply that ends the retries', attempts([401, 406]), 'used_up'],
  ])('is not predicted for %s', (_name, given, state) => {
    expect(predictRetry(resolveProvider('mailgun'), given, 0)).toMatchObject({ state, dueAt: null })
  })
})

describe('why it came so often', () => {
  test.each([
    [[200], 'It came once, and was acknowledged.'],
    [
      [401, 403, 401, 200],
      'It came 4 times. The first 3 got the reply 401 or 403, which is no acknowledgement: UPay wants status 200 with exactly the body SUCCESS, within 5 s. Attempt 4 was acknowledged.',
    ],
    [
      [200, 200],
      'It came twice. Attempt 1 was acknowledged. It still came once more: that reply was late or lost, or someone sent the event again.',
    ],
  ])('after the replies %j', (statuses, text) => {
    expect(explainAttempts(resolveProvider('upay'), attempts(statuses), statuses.length)).toBe(text)
  })
})
