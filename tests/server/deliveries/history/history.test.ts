import { expect, test } from 'vitest'
import { historyView } from '@/lib/contract/history'
import { senderFor } from '@/tests/support/senders'
import { eachDatabase } from '@/tests/support/use-product'

eachDatabase((product) => {
  const historyOf = async ({ id }) => historyView.parse(await product.api('GET', `/deliveries/${id}/history`))

  async function setUp(provider, settings = {}) {
    const sender = senderFor(provider)
    const endpoint = await product.createEndpoint({ ...sender.settings, ...settings })
    return {
      sender,
      endpoint,
      deliver: async (options) => product.deliver(endpoint, await sender.event(options)),
    }
  }

  test('lists the attempts of an event with their replies, and when the next is due', async () => {
    const { deliver } = await setUp('payporter')
    const first = await deliver({ id: 'p1', secret: 'wrong' })
    await deliver({ id: 'p2' })
    const second = await deliver({ id: 'p1', secret: 'wrong' })
    expect((await historyOf(first)).nextRetry).toMatchObject({
      state: 'due',
      dueAt: new Date(Date.parse(second.receivedAt) + 60_000).toISOString(),
    })

    const third = await deliver({ id: 'p1' })
    const fourth = await deliver({ id: 'p1' })
    const history = await historyOf(second)
    expect(
      history.attempts.map(({ id, replyStatus, acknowledged }) => [id, replyStatus, acknowledged]),
    ).toEqual([
      [first.id, 401, false],
      [second.id, 401, false],
      [third.id, 200, true],
      [fourth.id, 200, true],
    ])
    expect(history.explanation).toMatch(/^It came 4 times\. The first 2 got the reply 401/)
    expect(history.nextRetry.state).toBe('none')
  })

  test('keeps the same event id on another endpoint apart', async () => {
    const [one, other] = [await setUp('wipay'), await setUp('wipay')]
    await one.deliver({ id: 'shared' })
    expect((await historyOf(await other.deliver({ id: 'shared' }))).attemptCount).toBe(1)
  })

  test('joins UPay’s retries under other request ids, seen from any of them', async () => {
    const { deliver } = await setUp('upay')
    const body = '{"event":"CC_CONSUME","orderNo":"7"}'
    const deliveries = [await deliver({ body }), await deliver({ body }), await deliver({ body })]
    for (const delivery of deliveries) expect((await historyOf(delivery)).attemptCount).toBe(3)
  })

  test('a valid delivery whose reply the provider does not accept is retried', async () => {
    const { deliver } = await setUp('upay', { customReply: { status: 200, body: 'OK' } })
    const { attempts, nextRetry } = await historyOf(await deliver({}))
    expect(attempts).toMatchObject([{ verdict: 'valid', acknowledged: false }])
    expect(nextRetry.text).toMatch(/^Retry 1 of 5/)
  })

  test('orders the events of one payment as the provider does, and marks the late one', async () => {
    const { deliver } = await setUp('wipay')
    const send = (event, minute) =>
      deliver({
        body: JSON.stringify({
          id: event,
          event,
          occurred_at: `2026-03-01T10:0${minute}:00Z`,
          data: { id: 'pay_1' },
        }),
      })
    const last = await send('payment.success', 2)
    await send('payment.pending', 1)
    const { object } = await historyOf(last)
    expect(object!.events.map(({ eventType, outOfOrder }) => [eventType, outOfOrder])).toEqual([
      ['payment.pending', true],
      ['payment.success', false],
    ])
  })

  test('deliveries without an event id are not attempts of one another', async () => {
    const endpoint = await product.createEndpoint()
    await product.deliver(endpoint, { body: 'a' })
    expect(await historyOf(await product.deliver(endpoint, { body: 'a' }))).toMatchObject({
      attemptCount: 1,
      object: null,
    })
  })

  test('counts a flood of repeats, and lists the latest', async () => {
    const { sender, endpoint } = await setUp('wipay')
    const event = await sender.event()
    await Promise.all(Array.from({ length: 204 }, () => product.send(endpoint, event)))
    const last = await product.deliver(endpoint, event)
    const { attemptCount, attempts } = await historyOf(last)
    expect([attemptCount, attempts.length, attempts.at(-1)!.id]).toEqual([205, 200, last.id])
  })

  test('an unknown delivery has none', async () => {
    expect((await product.problem('GET', '/deliveries/nothing/history')).code).toBe('not_found')
  })
})
