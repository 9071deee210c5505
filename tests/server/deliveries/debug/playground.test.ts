import { createHash, createHmac } from 'node:crypto'
import { expect, test } from 'vitest'
import { useProduct } from '@/tests/support/use-product'

const product = useProduct()
const signature = createHmac('sha256', 'secret').update('{}').digest('hex')
const github = {
  headers: [
    ['X-GitHub-Event', 'push'],
    ['X-Hub-Signature-256', `sha256=${signature}`],
  ],
  bodyBase64: btoa('{}'),
}

test('a request that is not stored has its provider detected, and inferred', async () => {
  expect((await product.api('POST', '/detections', github)).providers[0]).toBe('github')
  const { match } = await product.api('POST', '/inferences', { ...github, secret: 'secret' })
  expect(match.providers.map(({ id }) => id)).toEqual(['github', 'meta'])
})

test('a stored delivery’s scheme makes an endpoint that accepts it', async () => {
  const sent = { headers: { 'X-Proof': signature }, body: '{}' }
  const { id } = await product.deliver(await product.createEndpoint(), sent)
  const { match } = await product.api('POST', `/deliveries/${id}/inferences`, { secret: 'secret' })
  const endpoint = await product.createEndpoint({
    provider: 'custom',
    secret: 'secret',
    options: { scheme: match.scheme },
  })
  expect((await product.deliver(endpoint, sent)).verdict).toBe('valid')
})

const signedForm = (fields) => {
  const pairs = Object.entries(fields)
    .filter(([, value]) => value)
    .map((pair) => pair.join('='))
  const sign = createHash('md5')
    .update(`${pairs.sort().join('&')}&key=secret`)
    .digest('hex')
  return { body: String(new URLSearchParams({ ...fields, sign })) }
}

test('another stored delivery chooses between the field schemes that fit', async () => {
  const endpoint = await product.createEndpoint()
  const { id } = await product.deliver(endpoint, signedForm({ order: '7', amount: '5' }))
  const infer = async () =>
    (await product.api('POST', `/deliveries/${id}/inferences`, { secret: 'secret' })).match
  expect((await infer()).scheme.fields.empty).toBeUndefined()
  await product.deliver(endpoint, signedForm({ order: '8', amount: '6', coupon: '' }))
  expect((await infer()).scheme).toMatchObject({
    message: '{fields}&key={secret}',
    fields: { empty: 'drop' },
  })
})

test('a search that finds nothing reports its progress, and then its result', async () => {
  const response = await fetch(`${product.url}/api/v1/inferences`, {
    method: 'POST',
    headers: {
      Authorization: `Bearer ${product.token}`,
      'Content-Type': 'application/json',
      Accept: 'application/x-ndjson',
    },
    body: JSON.stringify({
      secret: 'other',
      headers: [],
      bodyBase64: btoa(signedForm({ a: '1', b: '2', c: '3', d: '4', e: '5' }).body),
    }),
  })
  const lines = (await response.text())
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
  expect(lines.at(-2).progress).toMatchObject({ stage: 'fields' })
  expect(lines.at(-2).progress.candidates).toBeGreaterThan(0)
  expect(lines.at(-1).result.match).toBeNull()
})

test('handler code follows the options, and holds no secret that was sent along', async () => {
  const options = { signsPlaintext: true, privateKey: 'my-private-key' }
  const view = await product.api('POST', '/handler-code', { provider: 'upay', options, toleranceSeconds: 45 })
  expect(view.languages[0].file.code).toMatch(/TOLERANCE_SECONDS = 45\n[^]*Buffer\.concat\([^]*plaintext\]\)/)
  expect(JSON.stringify(view)).not.toContain(options.privateKey)
})

test.each([
  ['/inferences', { ...github, secret: '' }, 'secret'],
  ['/handler-code', { provider: 'none' }, 'provider'],
  ['/handler-code', { provider: 'strype' }, 'provider'],
  ['/handler-code', { provider: 'custom' }, 'options.scheme'],
])('%s refuses %j at its field', async (path, input, field) => {
  expect((await product.problem('POST', path, input)).errors[0].path).toBe(field)
})
