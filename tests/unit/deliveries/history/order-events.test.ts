import { expect, test } from 'vitest'
import { orderEvents } from '@/lib/deliveries/history/order-events'

/** Each argument is a delivery, in the order of arrival: its event id, the provider's time, other fields and its content. */
function order(...deliveries) {
  const events = orderEvents(
    deliveries.map(([eventId, orderKey, fields, contentHash = null], index) => ({
      orderKey,
      contentHash,
      summary: {
        id: `d${index}`,
        eventId,
        verdict: 'valid',
        origin: 'live',
        receivedAt: new Date(1000 + index).toISOString(),
        ...fields,
      },
    })),
  )
  return events.map((event) => `${event.eventId}${event.outOfOrder ? ' late' : ''} ${event.deliveryIds}`)
}

test('events stand in the provider’s order, and those that were overtaken are marked', () => {
  expect(order(['paid', 2], ['created', 1], ['refunded', 3])).toEqual([
    'created late d1',
    'paid d0',
    'refunded d2',
  ])
})

test('events of the same instant, or of none, keep the order of arrival', () => {
  expect(order(['a', 5], ['b', 5], ['c', null])).toEqual(['a d0', 'b d1', 'c d2'])
})

test('a duplicate joins its event, under any id, and does not move it', () => {
  expect(order(['a', 1], ['b', 2], ['other', 3, { duplicateOf: 'd0' }])).toEqual(['a d0,d2', 'b d1'])
})

test('an event that was refused at first counts from when it was accepted', () => {
  expect(order(['a', 1, { verdict: 'mismatch' }], ['b', 2], ['a', 1])).toEqual(['a late d0,d2', 'b d1'])
})

test('a delivery with a wrong signature cannot make a valid one look late', () => {
  expect(order(['forged', 9, { verdict: 'mismatch' }], ['a', 1])).toEqual(['a d1', 'forged d0'])
})

test('one id with two contents is two events, and a refused attempt joins the one with its content', () => {
  const refused = { verdict: 'mismatch' }
  expect(order(['a', 2, refused, 'y'], ['a', 1, {}, 'x'], ['a', 2, {}, 'y'])).toEqual(['a d1', 'a d0,d2'])
})
