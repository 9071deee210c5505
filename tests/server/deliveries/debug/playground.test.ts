import { createHmac } from 'node:crypto'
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
