import { hash, randomUUID } from 'node:crypto'
import { describe, expect, test } from 'vitest'
import { claimEvents } from '@/lib/deliveries/store/claim-events'
import { newId } from '@/lib/ids'
import { buildSample } from '@/lib/signatures/providers/sample'
import { signRequest } from '@/lib/signatures/sign/sign-request'
import { startApp } from '@/tests/support/app'
import { inDatabase } from '@/tests/support/seed'
import { senderFor } from '@/tests/support/senders'
import { eachDatabase } from '@/tests/support/use-product'
import { eventually } from '@/tests/support/wait'
import { allOptionsOf, equipped, request, signingProviders } from '@/tests/unit/signatures/providers/fixtures'

const FORM = { 'Content-Type': 'application/x-www-form-urlencoded' }
const LEDGER = { algorithm: 'hmac-sha256', signature: { header: 'Sig', encoding: 'hex' }, message: '{body}' }

const mailgun = (token, event) => [
  { signature: { timestamp: '1', token, signature: '' }, 'event-data': event },
]
const mercado = (requestId, body) => [body, { 'x-request-id': requestId }]
const shopify = (id, topic) => [
  { id: 1 },
  { 'X-Shopify-Event-Id': 'action', 'X-Shopify-Webhook-Id': id, 'X-Shopify-Topic': topic },
]
const adyen = (...items) => [
  {
    notificationItems: items.map((own) => ({
      NotificationRequestItem: { pspReference: 'P', eventCode: 'CAPTURE', ...own },
    })),
  },
]

/** The provider, what it sends, and what each becomes: `new`, or a duplicate or reuse of the delivery at an index. */
// prettier-ignore
const CASES = {
  'a promised id decides alone': ['stripe', [[{ id: 'e', n: 1 }], [{ id: 'e', n: 2 }]], 'new, duplicate 0'],
  'any other id needs the content too': ['payporter', [1, 2, 2, 1, 3].map((n) => [{ paymentId: 'p', status: 'SUCCESS', n }]), 'new, reuse 0, duplicate 1, duplicate 0, reuse 0'],
  'an unsigned type does not let a replay through': ['payporter', ['a', 'b'].map((type) => [{ paymentId: 'p', status: 'S' }, { 'x-event-type': type }]), 'new, duplicate 0'],
  'without an id the content decides': ['paystack', [[{ n: 1 }], [{ n: 2 }], [{ n: 1 }]], 'new, new, duplicate 0'],
  'a plaintext counts under any request id': ['upay', [['a', 1], ['b', 1], ['a', 2], ['b', 3]].map(([id, n]) => [{ event: 'E', n }, { 'X-UPA-REQUESTID': id }]), 'new, duplicate 0, reuse 0, new'],
  'one body can come under two topics': ['shopify', [shopify('1', 'a'), shopify('2', 'b'), shopify('1', 'a')], 'new, new, duplicate 0'],
  'every element’s attempt number is ignored': ['hubspot', [[0, 7], [12, 7], [0, 8]].map(([attemptNumber, last]) => [[5, last].map((eventId) => ({ eventId, attemptNumber }))]), 'new, duplicate 0, reuse 0'],
  'the envelope is ignored, and the event is not': ['coinbase-commerce', [[1, 'a'], [2, 'a'], [3, 'b']].map(([n, code]) => [{ id: n, attempt_number: n, scheduled_for: `${n}`, event: { id: 'e', data: { id: code } } }]), 'new, duplicate 0, reuse 0'],
  'a time in the body is ignored': ['linear', [0, 1].map(() => [{ webhookTimestamp: 1 }, { 'Linear-Delivery': 'd' }]), 'new, duplicate 0'],
  'a signed transmission id is ignored': ['paypal', ['a', 'b'].map((id) => [{ id: 'WH' }, { 'PAYPAL-TRANSMISSION-ID': id }]), 'new, duplicate 0'],
  'an item’s signed fields are its content': ['adyen', [adyen({ success: 'false' }), adyen({ success: 'false', eventDate: 'later' }), adyen({ success: 'true' }), adyen({ success: 'false' }, { success: 'x' })], 'new, duplicate 0, reuse 0, reuse 0'],
  'a token counts once, also a retry’s': ['mailgun', [mailgun('t1', { id: 'a' }), mailgun('t2', { id: 'a' }), mailgun('t2', { id: 'forged' }), mailgun('t3', { id: 'a', n: 2 })], 'new, duplicate 0, duplicate 0, reuse 0'],
  'a request id counts once': ['mercado-pago', [mercado('r1', { id: 1 }), mercado('r2', { id: 1 }), mercado('r1', { id: 2 }), mercado('r3', { id: 1, version: 2 })], 'new, duplicate 0, duplicate 0, reuse 0'],
  'the order of a sorted form is not content': ['twilio', ['MessageSid=M&To=1', 'To=1&MessageSid=M', 'MessageSid=M&EventType=onMessageRemoved'].map((body) => [body, FORM]), 'new, duplicate 0, new'],
  'a signed query is content': ['twilio', ['?Digits=1', '?Digits=2', '?Digits=1'].map((query) => ['', FORM, query]), 'new, new, duplicate 0'],
  'a custom id needs the content too': [{ eventId: '{json:id}' }, [1, 1, 2].map((n) => [{ id: 'e', n }]), 'new, duplicate 0, reuse 0'],
  'a custom id can decide alone': [{ eventId: '{json:id}', duplicates: { idIsUnique: true } }, [1, 2].map((n) => [{ id: 'e', n }]), 'new, duplicate 0'],
  'a custom id’s retry can be dated anew in the body': [{ eventId: '{json:id}', timestamp: { json: 'at', unit: 'ms' } }, [0, 1].map(() => [{ id: 'e', at: 1 }]), 'new, duplicate 0'],
  'a custom type is content': [{ eventType: '{header:Topic}' }, ['a', 'b', 'a'].map((Topic) => [{}, { Topic }]), 'new, new, duplicate 0'],
  'a custom form can have a counter': [{ duplicates: { ignore: [{ form: 'try' }] } }, ['try=1&retry=1', 'try=20&retry=1', 'try=1&retry=2'].map((body) => [body, FORM]), 'new, duplicate 0, new'],
}

eachDatabase((product) => {
  async function open(provider, settings = {}) {
    const to =
      typeof provider === 'string'
        ? equipped(provider)
        : equipped('custom', { scheme: { ...LEDGER, ...provider } })
    const options = allOptionsOf(to)
    const endpoint = await product.createEndpoint({
      provider: to.provider.id,
      secret: to.keys[0].value,
      options,
      ...settings,
    })
    async function deliver(unsigned, query = '') {
      const { headers, body, url } = await signRequest(
        to,
        { ...unsigned, url: endpoint.url + query },
        { atMs: Date.now() },
      )
      return product.deliver(endpoint, { headers, body }, url.slice(endpoint.url.length))
    }
    const send = ([body, headers = {}, query = '']) =>
      deliver(request(headers, typeof body === 'string' ? body : JSON.stringify(body)), query)
    return { to, endpoint, deliver, send }
  }
  const historyOf = ({ id }) => product.api('GET', `/deliveries/${id}/history`)

  test.each(Object.entries(CASES))('%s', async (_name, [provider, requests, expected]) => {
    const { send } = await open(provider)
    const sent = []
    for (const each of requests) sent.push(await send(each))
    const indexOf = (id) => sent.findIndex((each) => each.id === id)
    const outcomeOf = ({ verdict, duplicateOf, reusesIdOf }) => {
      if (duplicateOf) return `duplicate ${indexOf(duplicateOf)}`
      return reusesIdOf ? `reuse ${indexOf(reusesIdOf)}` : verdict.replace('valid', 'new')
    }
    expect(sent.map(outcomeOf).join(', ')).toBe(expected)

    for (const delivery of sent) {
      const same = sent.filter(
        (each) => (each.duplicateOf ?? each.id) === (delivery.duplicateOf ?? delivery.id),
      )
      expect((await historyOf(delivery)).attempts.map(({ id }) => id)).toEqual(same.map(({ id }) => id))
      const again = await product.api('POST', `/deliveries/${delivery.id}/verifications`, {})
      expect(outcomeOf(again)).toBe(outcomeOf(delivery))
    }
  })

  test('every provider’s retry is a duplicate, and its next event is not', async () => {
    for (const { id } of signingProviders) {
      const { to, deliver } = await open(id)
      const [first, next] = [0, 1].map(() => buildSample(to.provider, { url: '', atMs: Date.now() }))
      const sent = [
        await deliver(first, first.url),
        await deliver(first, first.url),
        await deliver(next, next.url),
      ]
      expect(
        sent.map(({ verdict, duplicateOf, reusesIdOf }) => [verdict, duplicateOf, reusesIdOf]),
        id,
      ).toEqual([
        ['valid', null, null],
        ['valid', sent[0].id, null],
        ['valid', null, null],
      ])
    }
  })

  test('each content of one id reaches the app once, also when they arrive together', async () => {
    const app = await startApp()
    const sender = senderFor('payporter')
    const endpoint = await product.createEndpoint({ ...sender.settings, forward: { url: app.url } })
    const events = await Promise.all(['sale', 'refund'].map((note) => sender.event({ id: 'p', note })))
    const sent = await Promise.all(
      [...events, ...events, ...events].map((event) => product.deliver(endpoint, event)),
    )
    expect(sent.filter(({ forwarding }) => forwarding !== null)).toHaveLength(2)
    expect(sent.filter(({ reusesIdOf }) => reusesIdOf !== null)).toHaveLength(1)
    await eventually(() => app.seen.length === 2)
    expect(new Set(app.seen.map(({ body }) => String(body))).size).toBe(2)
    expect((await historyOf(sent[0])).object.events.map(({ deliveryIds }) => deliveryIds.length)).toEqual([
      3, 3,
    ])
  })

  test('a refused attempt without an id belongs to the event that has its content', async () => {
    const { endpoint, send } = await open('zoom')
    const refused = await product.deliver(endpoint, { body: '{"n":1}' })
    await product.deliver(endpoint, { body: '{"n":2}' })
    expect((await historyOf(refused)).nextRetry.text).toBe('Retry 1 of 3 is due.')
    const accepted = await send([{ n: 1 }])
    expect((await historyOf(accepted)).attempts.map(({ id }) => id)).toEqual([refused.id, accepted.id])
  })

  test('content without an id is a duplicate only within the window, wherever that starts', async () => {
    const claims = { id: null, unique: [], format1: [], windowMs: 1000 }
    const endpointId = randomUUID()
    const rows = [900, 1100, 1900, 1901, 2901, 2902].map((receivedAtMs) => ({
      id: newId('dlv', receivedAtMs),
      endpointId,
      receivedAtMs,
      contentHash: 'same',
    }))
    // The second round is what verifying again does.
    for (let round = 0; round < 2; round++) {
      await inDatabase(product, async (sql) => {
        for (const row of rows) await claimEvents(sql, [{ row, claims }])
      })
      expect(rows.map(({ duplicateOf }) => rows.findIndex(({ id }) => id === duplicateOf))).toEqual([
        -1, 0, 0, -1, 3, -1,
      ])
    }
  })

  describe('a claim of format 1 keeps counting', () => {
    const sha256 = (text) => hash('sha256', text)
    // prettier-ignore
    test.each([
      ['ubiqpay', '0:t:succeeded', [{ transaction_id: 't', payment_status: 'succeeded' }]],
      ['upay', '0:r', [{ event: 'E' }, { 'X-UPA-REQUESTID': 'r' }]],
      ['upay', `1:${sha256('{"event":"E"}')}`, [{ event: 'E' }, { 'X-UPA-REQUESTID': 'other' }]],
      ['adyen', '0:P:CAPTURE:true P:CAPTURE:false', adyen({ success: 'true' }, { success: 'false' })],
      ['gocardless', '0:WB1', [{ events: [{ id: 'EV1' }], meta: { webhook_id: 'WB1' } }]],
      ['sendgrid', `0:${sha256('[{"sg_event_id":"s"}]')}`, [[{ sg_event_id: 's' }]]],
      ['mailgun', '1:t1', mailgun('t1', { id: 'a' })],
      ['mercado-pago', '1:r1', mercado('r1', { id: 1 })],
      ['shopify', '0:action a', shopify('1', 'a')],
      ['twilio', '0:M', ['MessageSid=M&EventType=onMessageAdded', FORM]],
    ])('%s: %s', async (provider, text, sent) => {
      const { endpoint, send } = await open(provider)
      const stored = { hash: Buffer.from(sha256(`${endpoint.id} ${text}`).slice(0, 40), 'hex'), deliveryId: 'dlv_old' }
      await inDatabase(product, (sql) => sql.insert('Claim', [stored]))
      expect((await send(sent)).duplicateOf).toBe('dlv_old')
    })
  })
})
