import { execFileSync } from 'node:child_process'
import { once } from 'node:events'
import { connect } from 'node:net'
import { expect, test } from 'vitest'
import { senderFor } from '@/tests/support/senders'
import { useProduct } from '@/tests/support/use-product'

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

test('the API does not parse a body of too many values', async () => {
  const problem = await product.problem('POST', '/verify', { headers: Array(300_000).fill(0) })
  expect(problem).toMatchObject({ status: 413, detail: 'The body has more than 250,000 JSON values.' })
})
