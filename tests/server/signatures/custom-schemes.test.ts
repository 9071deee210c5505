import { createHmac } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { useProduct } from '@/tests/support/use-product'

const product = useProduct()
const example = JSON.parse(/```json\n(.*?)```/s.exec(readFileSync('docs/custom-schemes.md', 'utf8'))[1])
const { scheme } = example.options

function ledgerRequest() {
  const [time, body] = [Math.floor(Date.now() / 1000), '{"id":12345678901234567891,"type":"entry.posted"}']
  const signature = createHmac('sha256', example.secret).update(`${time}.${body}`).digest('hex')
  return { headers: { 'Ledger-Signature': `t=${time},v1=${signature}` }, body, signature }
}

test('the documented scheme verifies its sender, finds duplicates, and has a sample', async () => {
  const endpoint = await product.createEndpoint(example)
  const first = await product.deliver(endpoint, ledgerRequest())
  expect(first).toMatchObject({
    verdict: 'valid',
    eventId: '12345678901234567891',
    eventType: 'entry.posted',
  })
  expect((await product.deliver(endpoint, ledgerRequest())).duplicateOf).toBe(first.id)
  expect((await product.api('POST', `/endpoints/${endpoint.id}/samples`, {})).verdict).toBe('valid')
})

test('a mistake is refused at its field', async () => {
  const { errors } = await product.problem('POST', '/endpoints', {
    ...example,
    options: { scheme: { ...scheme, message: '{time}' } },
  })
  expect(errors).toEqual([
    { path: 'options.scheme.message', message: expect.stringContaining('{time} is not a placeholder') },
  ])
})

test('a preview judges by unsaved settings, and changes nothing', async () => {
  const endpoint = await product.createEndpoint()
  const sent = ledgerRequest()
  const { id } = await product.deliver(endpoint, sent)
  const preview = (input) =>
    product.api('POST', `/deliveries/${id}/preview`, { provider: 'custom', options: { scheme }, ...input })
  expect((await preview({})).reason).toBe('no_secret')
  expect(await preview({ secret: `${example.secret} ` })).toMatchObject({
    verdict: 'mismatch',
    secretWarnings: [expect.any(String)],
  })
  expect(await preview({ secret: example.secret })).toMatchObject({
    verdict: 'valid',
    message: { expectedSignature: sent.signature },
  })
  expect((await product.api('GET', `/deliveries/${id}`)).verdict).toBe('unchecked')
  expect(await product.api('GET', `/endpoints/${endpoint.id}`)).toMatchObject({
    provider: 'none',
    secrets: [],
  })

  const { errors } = await product.problem('POST', `/deliveries/${id}/preview`, {
    provider: 'wise',
    secret: 'not a key',
  })
  expect(errors.map(({ path }) => path)).toEqual(['secret'])
})

test('a delivery names the providers that it looks like', async () => {
  const endpoint = await product.createEndpoint()
  const detect = async (headers) =>
    (await product.api('GET', `/deliveries/${(await product.deliver(endpoint, { headers })).id}/detection`))
      .providers
  expect(await detect({ 'X-Hub-Signature-256': `sha256=${'ab'.repeat(32)}` })).toEqual(['github', 'meta'])
  expect(await detect({ 'X-Callback-Token': 'masked in storage' })).toEqual(['xendit'])
  expect(await detect({})).toEqual([])
})
