import { describe, expect, test } from 'vitest'
import { judge } from '@/lib/signatures/judge/judge'
import { NOW, request, setup } from '../providers/fixtures'

const read = (provider, body, headers = {}) =>
  judge(setup(provider), request(headers, JSON.stringify(body)), NOW)
const shown = async (provider, body, headers?) => {
  const { amount, majorAmount, currency, status } = (await read(provider, body, headers)).glance ?? {}
  return [amount, majorAmount && `= ${majorAmount}`, currency, status].filter(Boolean).join(' ')
}

const stripe = (type, object) => ({ type, data: { object: { currency: 'usd', ...object } } })
const uqpay = (event_type, data) => ({ event_type, data })
const razorpay = (event, name, entity) => ({
  event,
  payload: {
    payment: { entity: { amount: 25000, currency: 'INR', status: 'captured' } },
    [name]: { entity },
  },
})
const square = (type, object) => ({ data: { type, object: { [type.split('.').at(-1)]: object } } })
const order = (...amounts) => ({
  resource: {
    purchase_units: amounts.map(([value, currency_code]) => ({ amount: { value, currency_code } })),
  },
})

describe('the payment shown is the event’s own', () => {
  // prettier-ignore
  test.each([
    ['stripe', stripe('charge.refunded', { amount: 8000, amount_refunded: 250, status: 'succeeded' }), '250 = 2.50 usd refunded'],
    ['stripe', stripe('charge.captured', { amount: 8000, amount_captured: 6000 }), '6000 = 60.00 usd'],
    ['stripe', stripe('payment_intent.succeeded', { amount: 8000, amount_received: 7000 }), '7000 = 70.00 usd'],
    ['stripe', stripe('payment_intent.payment_failed', { amount: 8000, amount_received: 0 }), '8000 = 80.00 usd'],
    ['stripe', stripe('invoice.paid', { amount_due: 900, amount_paid: 400 }), '400 = 4.00 usd'],
    ['stripe', stripe('checkout.session.completed', { amount_total: 5, status: 'complete', payment_status: 'unpaid' }), '5 = 0.05 usd unpaid'],
    ['razorpay', razorpay('refund.failed', 'refund', { amount: 300, currency: 'INR', status: 'failed' }), '300 = 3.00 INR failed'],
    ['razorpay', razorpay('payment.dispute.lost', 'dispute', { amount: 900, currency: 'INR', status: 'lost' }), '900 = 9.00 INR lost'],
    ['razorpay', razorpay('subscription.charged', 'subscription', { status: 'active' }), '25000 = 250.00 INR active'],
    ['razorpay', razorpay('{body}].x', 'refund', {}), '25000 = 250.00 INR captured'],
    ['square', square('refund', { amount_money: { amount: 75, currency: 'USD' }, status: 'PENDING' }), '75 = 0.75 USD PENDING'],
    ['square', square('dispute', { amount_money: { amount: 75, currency: 'JPY' }, state: 'WON' }), '75 = 75 JPY WON'],
    ['square', square('{', { status: 'PENDING' }), ''],
    ['paddle', { data: { currency_code: 'EUR', totals: { total: '120' }, status: 'approved' } }, '120 = 1.20 EUR approved'],
    ['paystack', { event: 'charge.dispute.create', data: { refund_amount: 5800, currency: 'XOF' } }, '5800 = 58.00 XOF'],
    ['polar', { type: 'order.refunded', data: { total_amount: 900, refunded_amount: 100, currency: 'usd' } }, '100 = 1.00 usd'],
    ['lemon-squeezy', { meta: { event_name: 'order_refunded' }, data: { attributes: { total: 900, refunded_amount: 100, currency: 'USD' } } }, '100 = 1.00 USD'],
    ['cashfree', { type: 'REFUND_STATUS_WEBHOOK', data: { refund: { refund_amount: 2, refund_currency: 'INR', refund_status: 'SUCCESS' } } }, '2 INR SUCCESS'],
    ['paypal', order(['7.50', 'USD']), '7.50 USD'],
    ['paypal', order(['0.10', 'USD'], ['0.2', 'USD'], ['19', 'USD']), '19.30 USD'],
    ['paypal', order(['1.00', 'USD'], ['1.00', 'EUR']), ''],
    ['paypal', order(['1.00', 'USD'], ['{body}', 'USD']), 'USD'],
    ['uqpay', uqpay('acquiring.payment_attempt.failed', { amount: '3', currency: 'SGD', attempt_status: 'FAILED' }), '3 SGD FAILED'],
    ['uqpay', uqpay('acquiring.refund.created', { amount: '3', currency: 'SGD', refund_status: 'INITIATED' }), '3 SGD INITIATED'],
    ['uqpay', uqpay('deposit.pending', { deposit_amount: '9', deposit_currency: 'USD', deposit_status: 'PENDING' }), '9 USD PENDING'],
    ['uqpay', uqpay('conversion.trade.settled', { sell_amount: '9', sell_currency: 'USD', conversion_status: 'TRADE_SETTLED' }), '9 USD TRADE_SETTLED'],
    ['uqpay', uqpay('card.recharge.failed', { amount: '9', card_currency: 'USD', card_status: 'ACTIVE', order_status: 'FAILED' }), '9 USD FAILED'],
    ['wipay', { event: 'withdrawal.held_by_compliance', data: { amount: '5.00', status: 3 } }, '5.00 held_by_compliance'],
    ['wipay', { event: 'payment.refunded', data: { total: '5.00', status: 'success' } }, '5.00 refunded'],
    ['wipay', { event: 'withdrawal.{', data: { status: 3 } }, '3'],
  ])('%s, case %#', async (provider, body, expected) => {
    expect(await shown(provider, body)).toBe(expected)
  })

  test('UQPAY’s type is found in either of its two fields', async () => {
    const swapped = { event_type: 'ISSUING', event_name: 'issuing.transaction.declined' }
    expect((await read('uqpay', swapped)).eventType).toBe('issuing.transaction.declined')
    expect((await read('uqpay', { event_type: 'PING' })).eventType).toBe('PING')
  })
})

describe('minor units', () => {
  const bodies = {
    stripe: (amount, currency) => stripe('charge.succeeded', { amount, currency }),
    adyen: (value, currency) => ({
      notificationItems: [{ NotificationRequestItem: { amount: { value, currency } } }],
    }),
    'checkout-com': (amount, currency) => ({ data: { amount, currency } }),
    'lemon-squeezy': (total, currency) => ({ data: { attributes: { total, currency } } }),
    xendit: (amount, currency) => ({ amount, currency }),
  }

  test.each([
    ['stripe', 1500, 'huf', '15.00'],
    ['stripe', 1500, 'kwd', '1.500'],
    ['stripe', 1500, 'isk', '15.00'],
    ['stripe', 1500, 'mga', '1500'],
    ['stripe', 1500, 'ugx', undefined],
    ['stripe', 1500, 'qqq', undefined],
    ['stripe', 1500, undefined, undefined],
    ['stripe', -5, 'eur', '-0.05'],
    ['stripe', 0, 'eur', '0.00'],
    ['stripe', 12.5, 'eur', undefined],
    ['stripe', '9007199254740993', 'eur', '90071992547409.93'],
    ['adyen', 1500, 'IDR', '1500'],
    ['adyen', 1500, 'CLP', '15.00'],
    ['adyen', 1500, 'IQD', '1.500'],
    ['checkout-com', 1500, 'CLP', '15.00'],
    ['checkout-com', 1500, 'IDR', '15.00'],
    ['lemon-squeezy', 1500, 'JPY', undefined],
    ['xendit', 1500, 'PHP', undefined],
  ])('%s’s %s %s is %s', async (provider, amount, currency, majorAmount) => {
    const { glance } = await read(provider, bodies[provider](amount, currency))
    expect([glance.amount, glance.majorAmount]).toEqual([String(amount), majorAmount])
  })
})
