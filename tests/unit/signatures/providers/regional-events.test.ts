// What real payloads say beyond the samples: refunds, retries and older formats.
import { expect, test } from 'vitest'
import { judge } from '@/lib/signatures/judge/judge'
import { signRequest } from '@/lib/signatures/sign/sign-request'
import { changed, equipped, NOW, outcome, request, signedSample } from './fixtures'

async function judged(id, body) {
  const to = equipped(id)
  return judge(to, await signRequest(to, request({}, JSON.stringify(body)), { atMs: NOW }), NOW)
}

const money = (amount, currencyCode) => ({ amountOfMoney: { amount, currencyCode } })
const paymob = (flags) => ({ obj: { id: 1, amount_cents: 1050, currency: 'EGP', ...flags } })

test.each([
  [
    'worldline',
    { refund: { refundOutput: money(250, 'EUR'), status: 'REFUNDED' } },
    { majorAmount: '2.50', status: 'REFUNDED' },
  ],
  [
    'woovi',
    { charge: { value: 9000 }, pix: { value: 1500, partial: true } },
    { majorAmount: '15.00', currency: 'BRL' },
  ],
  [
    'monnify',
    { eventData: { refundAmount: 3500, refundStatus: 'COMPLETED' } },
    { amount: '3500', status: 'COMPLETED' },
  ],
  ['modern-treasury', { data: { amount: 500, currency: 'JPY' } }, { majorAmount: '500' }],
  ['paymob', paymob({ success: true, is_refunded: true }), { majorAmount: '10.50', status: 'refunded' }],
  ['paymob', paymob({ success: false, pending: true }), { status: 'pending' }],
  ['paymob', paymob({ success: false, pending: false }), { status: 'failed' }],
])('%s reads %j', async (id, body, glance) => {
  expect((await judged(id, body)).glance).toMatchObject(glance)
})

test.each([
  [
    'line',
    (n, text) => ({ events: [{ webhookEventId: 'e', deliveryContext: { isRedelivery: n > 0 }, text }] }),
  ],
  ['mux', (n, text) => ({ id: 'e', attempts: Array(n).fill({ response_status_code: 500 }), text })],
  [
    'cybersource',
    (n, text) => ({
      notificationId: 'e',
      retryNumber: n,
      transactionTraceId: `t${n}`,
      requestType: n ? 'RETRY' : 'NEW',
      text,
    }),
  ],
])('what a retry of %s changes is no part of its content', async (id, build) => {
  const hashOf = async (attempt, text) => (await judged(id, build(attempt, text))).contentHash
  expect(await hashOf(1, 'a')).toBe(await hashOf(0, 'a'))
  expect(await hashOf(1, 'b')).not.toBe(await hashOf(0, 'a'))
})

test('QuickBooks’ older format has an event type too', async () => {
  const entities = [{ name: 'Invoice', operation: 'Update' }]
  const { eventType } = await judged('quickbooks', {
    eventNotifications: [{ dataChangeEvent: { entities } }],
  })
  expect(eventType).toBe('Invoice.Update')
})

test('either of Box’s two signatures is enough', async () => {
  const to = equipped('box')
  const sent = await signedSample(to)
  const [, right] = sent.headers.find(([name]) => name === 'Box-Signature-Primary')
  const wrong = Buffer.alloc(32).toString('base64')
  const signedWith = (second) =>
    changed(sent, { 'box-signature-primary': wrong, 'box-signature-secondary': second })
  expect(await outcome(to, signedWith(right))).toBe('valid signature_valid')
  expect(await outcome(to, signedWith(wrong))).toBe('mismatch signature_mismatch')
})
