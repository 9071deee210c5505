import { Validator } from '@seriousme/openapi-schema-validator'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { apiCalls } from '@/tests/support/routes'
import { senderFor } from '@/tests/support/senders'
import { useProduct } from '@/tests/support/use-product'

const product = useProduct()

test('the document is valid OpenAPI 3.1', async () => {
  const validator = new Validator()
  expect(await validator.validate(await product.api('GET', '/openapi.json'))).toEqual({ valid: true })
  expect(validator.version).toBe('3.1')
})

test('it has every route, once, and no other', async () => {
  const { paths } = await product.api('GET', '/openapi.json')
  const operations = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, { operationId }]) => ({
      call: `${method.toUpperCase()} ${path}`,
      operationId,
    })),
  )
  expect(operations.map(({ call }) => call).sort()).toEqual(
    apiCalls.map(({ method, path }) => `${method} ${path}`).sort(),
  )
  expect(new Set(operations.map(({ operationId }) => operationId)).size).toBe(operations.length)
})

test('every GET answers in the documented shape', async () => {
  const { settings, event } = senderFor('payporter')
  const endpoint = await product.createEndpoint(settings)
  const delivery = await product.deliver(endpoint, await event())
  const { paths } = await product.api('GET', '/openapi.json')
  const checked = []
  for (const [pattern, { get }] of Object.entries(paths)) {
    const schema = get?.responses[200]?.content['application/json']?.schema
    const path = pattern
      .replace('deliveries/{id}', `deliveries/${delivery.id}`)
      .replace('endpoints/{id}', `endpoints/${endpoint.id}`)
    if (!schema || !path.startsWith('/api') || /\{|next$/.test(path)) continue
    const { status, text } = await product.call('GET', path.replace('/api/v1', ''))
    expect.soft(status, `${path}: ${text}`).toBe(200)
    if (status !== 200) continue
    expect(z.fromJSONSchema(schema).safeParse(JSON.parse(text)).error?.issues, path).toBeUndefined()
    checked.push(pattern)
  }
  expect(checked).toEqual(
    expect.arrayContaining(['/api/v1/deliveries', '/api/v1/deliveries/{id}', '/api/v1/endpoints/{id}']),
  )
})
