import { describe, expect, test } from 'vitest'
import { CORE, newSecret, senderFor, type Core } from '@/tests/support/senders'
import { eachDatabase } from '@/tests/support/use-product'

const SIGNATURE = /sign(ature)?$/i
const resigned = (headers: Record<string, string>, value: string | null) =>
  Object.entries(headers).flatMap(([name, old]): [string, string][] =>
    !SIGNATURE.test(name) ? [[name, old]] : value === null ? [] : [[name, value]],
  )

eachDatabase((product) => {
  async function setUp(provider: Core, settings = {}) {
    const sender = senderFor(provider)
    const endpoint = await product.createEndpoint({ ...sender.settings, ...settings })
    return { ...sender, endpoint, deliver: (request) => product.deliver(endpoint, request) }
  }
  const outcome = ({ verdict, answer }) => [verdict, answer.status]

  describe.each(CORE)('%s', (provider) => {
    test('a genuine event is valid, and gets the provider’s acknowledgement', async () => {
      const { event, deliver, endpoint } = await setUp(provider)
      const sent = await event()
      const delivery = await deliver(sent)
      expect(delivery).toMatchObject({
        verdict: 'valid',
        origin: 'live',
        duplicateOf: null,
        reply: { status: 200 },
      })
      expect(delivery.answer.text).toBe(provider === 'upay' ? 'SUCCESS' : 'OK')
      expect(delivery.eventId).toContain(sent.id)
      expect(delivery.secretId).toBe(endpoint.secrets.find(({ kind }) => kind === 'verify').id)
    })

    test('each way to fail is stored under its verdict and refused', async () => {
      const { event, deliver } = await setUp(provider)
      const [sent, other] = [await event(), await event()]
      expect(outcome(await deliver({ ...sent, body: other.body }))).toEqual(['mismatch', 401])
      expect(outcome(await deliver({ ...sent, headers: resigned(sent.headers, null) }))).toEqual([
        'unsigned',
        401,
      ])
      expect(outcome(await deliver({ ...sent, headers: resigned(sent.headers, '<>!') }))).toEqual([
        'malformed',
        401,
      ])
      for (const offsetMs of [-7_200_000, 7_200_000]) {
        const late = await deliver(await event({ atMs: Date.now() + offsetMs }))
        expect(outcome(late)).toEqual(provider === 'ubiqpay' ? ['valid', 200] : ['stale', 401])
      }
    })

    test('of many copies that arrive at once, exactly one is the original', async () => {
      const { event, deliver } = await setUp(provider)
      const sent = await event()
      const copies = await Promise.all(Array.from({ length: 12 }, () => deliver(sent)))
      const originals = copies.filter(({ duplicateOf }) => duplicateOf === null)
      expect(originals).toHaveLength(1)
      expect(new Set(copies.map(({ duplicateOf, id }) => duplicateOf ?? id))).toEqual(
        new Set([originals[0].id]),
      )
      expect(copies.every(({ answer }) => answer.status === 200)).toBe(true)
    })
  })

  test('a body that is not JSON is still verified, and its repeat is a duplicate', async () => {
    const { event, deliver } = await setUp('wipay')
    const body = Buffer.from([0xff, 0, 0x7b, 0xfe])
    const [first, second] = [await deliver(await event({ body })), await deliver(await event({ body }))]
    expect([first.verdict, first.eventId, second.duplicateOf]).toEqual(['valid', null, first.id])
  })

  test('a forgery claims no event, and a deleted original keeps its claim', async () => {
    const { event, deliver } = await setUp('wipay')
    await deliver(await event({ id: 'evt-1', secret: newSecret() }))
    const original = await deliver(await event({ id: 'evt-1' }))
    expect(original.duplicateOf).toBeNull()
    await product.api('DELETE', `/deliveries/${original.id}`)
    expect((await deliver(await event({ id: 'evt-1' }))).duplicateOf).toBe(original.id)
  })

  test('two endpoints do not share their events', async () => {
    for (const { event, deliver } of [await setUp('wipay'), await setUp('wipay')]) {
      expect((await deliver(await event({ id: 'shared' }))).duplicateOf).toBeNull()
    }
  })

  test('UPay’s plaintext under a new request id is a duplicate, and does not burn that id', async () => {
    const { event, deliver } = await setUp('upay')
    const body = '{"event":"CC_CONSUME","orderNo":"A7"}'
    const first = await deliver(await event({ body }))
    expect((await deliver(await event({ id: 'next', body }))).duplicateOf).toBe(first.id)
    expect((await deliver(await event({ id: 'next' }))).duplicateOf).toBeNull()
    expect((await product.call('GET', `/deliveries/${first.id}/plaintext`)).text).toBe(body)
  })

  test('ids that no index would take are stored, and told apart', async () => {
    const { event, deliver } = await setUp('wipay')
    const long = Array.from({ length: 300 }, newSecret).join('')
    for (const id of ['a\0b', 'a\0c', `${long}1`, `${long}2`, '\ud800x']) {
      expect(await deliver(await event({ id }))).toMatchObject({ verdict: 'valid', duplicateOf: null })
    }
  })

  test('onFailure "accept" acknowledges in the provider’s words, and keeps the verdict', async () => {
    const { event, deliver } = await setUp('upay', { onFailure: 'accept' })
    const { verdict, answer } = await deliver(await event({ secret: newSecret() }))
    expect([verdict, answer.status, answer.text]).toEqual(['mismatch', 200, 'SUCCESS'])
  })

  test('the allowlist replaces only a verdict that would let the request in', async () => {
    const { event, deliver } = await setUp('wipay', { allowedIps: ['198.51.100.0/24'] })
    const sent = await event()
    const spoofed = { ...sent, headers: { ...sent.headers, 'X-Forwarded-For': '198.51.100.4' } }
    expect(outcome(await deliver(spoofed))).toEqual(['forbidden_ip', 403])
    expect(outcome(await deliver(await event({ secret: newSecret() })))).toEqual(['mismatch', 401])
  })

  test('a custom reply is sent and recorded, and stays inert', async () => {
    const customReply = { status: 503, headers: [['Retry-After', '9']], body: 'später', delayMs: 5 }
    const { event, deliver, endpoint } = await setUp('wipay', { customReply })
    const { verdict, reply, answer } = await deliver(await event())
    expect([verdict, answer.status, answer.text]).toEqual(['valid', 503, 'später'])
    expect(answer.headers).toMatchObject({ 'retry-after': '9', 'x-content-type-options': 'nosniff' })
    expect(answer.headers['content-security-policy']).toContain('sandbox')
    expect(reply).toEqual({ ...customReply, isCustom: true })
    for (const header of [
      ['Set-Cookie', 'a=b'],
      ['X-A', 'a\r\nX-B: b'],
    ]) {
      const refusal = await product.problem('PATCH', `/endpoints/${endpoint.id}`, {
        customReply: { headers: [header] },
      })
      expect(refusal.errors[0].path).toMatch(/^customReply\.headers\.0/)
    }
  })
})
