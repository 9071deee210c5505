import { expect, test } from 'vitest'
import { senderFor } from '@/tests/support/senders'
import { eachDatabase } from '@/tests/support/use-product'

const url = 'http://localhost:3000/webhooks'

eachDatabase((product) => {
  const handOver = ({ id }, signing = 'original') =>
    product.api('POST', `/deliveries/${id}/handovers`, { url, signing })

  test('a cursor that a restored database gave out again falls back to the time', async () => {
    const endpoint = await product.createEndpoint()
    const cursorFor = (query = {}) =>
      product.api('GET', `/endpoints/${endpoint.id}/cursor?${new URLSearchParams(query)}`)
    const before = await cursorFor()
    await product.deliver(endpoint, { body: 'one' })
    const { receivedAt } = await product.deliver(endpoint, { body: 'two' })
    const { latest } = await cursorFor()
    expect(await cursorFor({ cursor: latest, after: receivedAt })).toMatchObject({
      cursor: latest,
      backlogCount: 0,
    })
    for (const cursor of [latest, latest + 100])
      expect(await cursorFor({ cursor, after: before.now })).toMatchObject({
        cursor: before.cursor,
        backlogCount: 2,
      })
  })

  test('what cannot be re-signed is handed over as it came, with the reason', async () => {
    const { settings, event } = senderFor('ubiqpay')
    const sent = await event()
    const handover = await handOver(
      await product.deliver(await product.createEndpoint(settings), sent),
      'fresh',
    )
    expect(handover).toMatchObject({ signing: 'original', whyOriginal: expect.stringContaining('test key') })
    expect(handover.headers).toContainEqual(['X-Signature', sent.headers['X-Signature']])
  })

  test('an answer needs the receipt of that delivery', async () => {
    const endpoint = await product.createEndpoint()
    const [one, other] = [
      await product.deliver(endpoint, { body: '1' }),
      await product.deliver(endpoint, { body: '2' }),
    ]
    const answer = {
      receipt: (await handOver(one)).receipt,
      durationMs: 4,
      status: 204,
      headers: [],
      bodyBase64: '',
    }
    expect((await product.problem('POST', `/deliveries/${other.id}/answers`, answer)).errors[0].path).toBe(
      'receipt',
    )
    expect(await product.api('POST', `/deliveries/${one.id}/answers`, answer)).toMatchObject({
      kind: 'listen',
      url,
      acknowledged: true,
    })
  })
})
