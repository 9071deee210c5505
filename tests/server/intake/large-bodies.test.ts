import { execFileSync } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { connect } from 'node:net'
import { expect, test } from 'vitest'
import { startApp } from '@/tests/support/app'
import { senderFor } from '@/tests/support/senders'
import { eachDatabase, useProduct } from '@/tests/support/use-product'
import { eventually } from '@/tests/support/wait'

const MIB = 1024 * 1024
const product = useProduct()
const codesOf = ({ checks }) => checks.map(({ code }) => code)

async function sendChunks({ slug }, chunk: string, count: number) {
  const socket = connect(Number(new URL(product.url).port), '127.0.0.1')
  const chunks = `${chunk.length.toString(16)}\r\n${chunk}\r\n`.repeat(count)
  const head = `POST /in/${slug} HTTP/1.1\r\nHost: x\r\nTransfer-Encoding: chunked\r\n\r\n`
  await new Promise((resolve) => socket.write(`${head}${chunks}0\r\n\r\n`, resolve))
  const [answer] = await once(socket, 'data')
  socket.destroy()
  return String(answer)
}

test('too many tiny chunks get a readable, counted refusal, and many ordinary ones are kept', async () => {
  const endpoint = await product.createEndpoint()
  expect(await sendChunks(endpoint, 'a', MIB)).toMatch(/^HTTP\/1.1 413 .*too many tiny chunks/s)
  expect((await product.api('GET', '/refusals')).data).toMatchObject([
    { reason: 'too_many_chunks', count: 1 },
  ])

  const chunk = '0123456789abcdef'.repeat(4)
  const [, id] = /Hookproof-Delivery: (\S+)/.exec(await sendChunks(endpoint, chunk, 70_000))
  expect((await product.call('GET', `/deliveries/${id}/body`)).text === chunk.repeat(70_000)).toBe(true)
})

test.each(['wipay', 'upay'] as const)(
  'a %s event of a million items verifies and is deduplicated',
  async (provider) => {
    const { settings, event } = senderFor(provider)
    const endpoint = await product.createEndpoint(settings)
    const body = `{"items":[${'{},'.repeat(MIB)}{}],"id":"large","event":"CC_CONSUME"}`
    const first = await product.deliver(endpoint, await event({ id: 'large', body }))
    const repeat = await product.deliver(endpoint, await event({ id: 'large', body }))
    expect([first.verdict, first.eventId, first.eventType]).toEqual(['valid', 'large', 'CC_CONSUME'])
    expect(repeat.duplicateOf).toBe(first.id)
  },
)

test('an event that is too deep to read still verifies and is deduplicated, and says why it has no id', async () => {
  const { settings, event } = senderFor('wipay')
  const endpoint = await product.createEndpoint(settings)
  const body = `{"a":${'['.repeat(300_000)}${']'.repeat(300_000)},"id":"deep"}`
  const first = await product.deliver(endpoint, await event({ body }))
  expect([first.verdict, first.eventId]).toEqual(['valid', null])
  expect(codesOf(first)).toContain('body_partly_read')
  expect((await product.deliver(endpoint, await event({ body }))).duplicateOf).toBe(first.id)
})

test('a signed field cannot be overridden from the unread part of a body', async () => {
  const endpoint = await product.createEndpoint({ provider: 'adyen', secret: 'ab'.repeat(32) })
  await product.api('POST', `/endpoints/${endpoint.id}/samples`, {})
  const [sample] = (await product.api('GET', `/deliveries?endpointId=${endpoint.id}`)).data
  const { text } = await product.call('GET', `/deliveries/${sample.id}/body`)
  expect((await product.deliver(endpoint, { body: text })).verdict).toBe('valid')
  const body = `${text.trim().slice(0, -1)},${'"a":0,'.repeat(200_000)}"notificationItems":[]}`
  expect(await product.deliver(endpoint, { body })).toMatchObject({
    verdict: 'malformed',
    reason: 'body_too_complex',
  })
})

test('a form past the limit of fields says so', async () => {
  const endpoint = await product.createEndpoint({ provider: 'twilio', secret: 'ab'.repeat(16) })
  const headers = { 'X-Twilio-Signature': Buffer.alloc(20).toString('base64') }
  const { reasonText } = await product.deliver(endpoint, { headers, body: 'a=1&'.repeat(10_001) })
  expect(reasonText).toContain('more than 10,000 form fields')
})

test.each([
  ['text', Buffer.from('-"é😀\x01%\\'.repeat(30_000))],
  ['binary', Buffer.alloc(200_001, Buffer.from([0xff, 0, 0x27, 0x2d, 0x31]))],
])('a %s body that is exported in slices comes back whole', async (_, body) => {
  const endpoint = await product.createEndpoint()
  const { id } = await product.deliver(endpoint, { body })
  const { log } = await product.api('GET', `/deliveries/${id}/export?format=har`)
  const { text, encoding } = log.entries[0].request.postData
  expect(Buffer.from(text, encoding).equals(body)).toBe(true)
  const line = await product.api('GET', `/deliveries/export?format=ndjson&endpointId=${endpoint.id}`)
  expect(line.bodyBase64 === body.toString('base64')).toBe(true)
  const command = (await product.call('GET', `/deliveries/${id}/export?format=curl`)).text
  expect(execFileSync('sh', { input: `curl() { cat; }\n${command}` }).equals(body)).toBe(true)
})

eachDatabase((product) => {
  const download = async (path: string) => {
    const answer = await fetch(`${product.url}/api/v1${path}`, {
      headers: { Authorization: `Bearer ${product.token}` },
    })
    return Buffer.from(await answer.arrayBuffer())
  }

  test('large bodies that are used at once come back whole, also beside an app that does not answer', async () => {
    let release = () => {}
    const isReleased = new Promise<void>((resolve) => (release = resolve))
    const app = await startApp(() => isReleased.then(() => ({})))
    const endpoint = await product.createEndpoint({ forward: { url: app.url, include: ['unchecked'] } })
    const bodies = [randomBytes(5 * MIB + 1), Buffer.from('small'), randomBytes(4 * MIB + 48 * 1024)]
    const stored = await Promise.all(bodies.map((body) => product.deliver(endpoint, { body })))
    const downloads = await Promise.all(stored.map(({ id }) => download(`/deliveries/${id}/body`)))
    expect(downloads.map((bytes, at) => bytes.equals(bodies[at]))).toEqual([true, true, true])
    const { bodyBase64 } = await product.api('POST', `/deliveries/${stored[0].id}/handovers`, {
      url: app.url,
    })
    expect(bodyBase64 === bodies[0].toString('base64')).toBe(true)
    expect((await download(`/deliveries/${stored[0].id}/export?format=http`)).includes(bodies[0])).toBe(true)

    release()
    await eventually(() => app.seen.length === 3)
    expect(bodies.every((body) => app.seen.some((seen) => body.equals(Buffer.from(seen.body))))).toBe(true)
  })

  test('a large failure gets its cause in the background, and again when asked', async () => {
    const { settings, event } = senderFor('wipay')
    const endpoint = await product.createEndpoint(settings)
    const signed = await event({ body: `[${'{},'.repeat(2 * MIB)}{}]` })
    const { id } = await product.deliver(endpoint, { ...signed, body: `${signed.body}\n` })
    expect(await eventually(async () => (await product.api('GET', `/deliveries/${id}`)).cause)).toBe(
      'body_whitespace',
    )
    const { findings } = await product.api('GET', `/deliveries/${id}/diagnosis`)
    expect(findings[0]).toMatchObject({ code: 'body_whitespace', proven: true })
  })
})

test('the API does not parse a body of too many values', async () => {
  const problem = await product.problem('POST', '/verify', { headers: Array(300_000).fill(0) })
  expect(problem).toMatchObject({ status: 413, detail: 'The body has more than 250,000 JSON values.' })
})
