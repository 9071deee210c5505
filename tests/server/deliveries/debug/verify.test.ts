import { describe, expect, it } from 'vitest'
import { CORE, senderFor, type Core } from '@/tests/support/senders'
import { useProduct } from '@/tests/support/use-product'

async function inputFor(provider: Core) {
  const { settings, event } = senderFor(provider)
  const { id, headers, body } = await event()
  return {
    id,
    input: {
      ...settings,
      headers: Object.entries(headers),
      bodyBase64: Buffer.from(body).toString('base64'),
    },
  }
}

describe('POST /verify', () => {
  const product = useProduct()

  it.each(CORE)('verifies %s, and stores nothing', async (provider) => {
    const { id, input } = await inputFor(provider)
    const result = await product.api('POST', '/verify', input)
    expect(result).toMatchObject({ verdict: 'valid', findings: [], eventId: expect.stringContaining(id) })
    expect(result.checks[0]).toMatchObject({ code: 'signature_valid', outcome: 'pass' })
    expect(result.message.parts).toContainEqual(
      expect.objectContaining({ label: 'body', base64: input.bodyBase64 }),
    )
    expect((await product.api('GET', '/deliveries')).data).toEqual([])
  })

  it('reads a paste, and refuses one that holds too little with what is missing', async () => {
    const { input } = await inputFor('wipay')
    const { headers, bodyBase64, ...settings } = input
    const lines = headers.map((pair) => pair.join(': ')).join('\n')
    const paste = `${lines}\n\n${Buffer.from(bodyBase64, 'base64')}`
    expect((await product.api('POST', '/verify', { ...settings, paste })).verdict).toBe('valid')
    for (const [text, cause] of [
      ['It failed again.', 'No request was found'],
      [`${lines}\nBody: { data: [Object] }`, '"[Object]" in place of a part of the body'],
    ]) {
      expect(await product.problem('POST', '/verify', { ...settings, paste: text })).toMatchObject({
        status: 400,
        code: 'unreadable_paste',
        detail: expect.stringContaining(cause),
      })
    }
  })

  it('takes unknown fields, nulls and padded headers', async () => {
    const { input } = await inputFor('payporter')
    const headers = input.headers.map(([name, value]) => [name.toUpperCase(), ` ${value}\r`])
    const nulls = { url: null, method: null, at: null, appSignature: null, options: { webhookId: null } }
    expect((await product.api('POST', '/verify', { ...input, headers, ...nulls, source: 'x' })).verdict).toBe(
      'valid',
    )
  })

  it('judges at the given time, and shows what was signed', async () => {
    const { input } = await inputFor('payporter')
    const at = new Date(Date.now() + 700_000).toISOString()
    const bodyBase64 = Buffer.concat([Buffer.from(input.bodyBase64, 'base64'), Buffer.from('\n')]).toString(
      'base64',
    )
    const { verdict, findings, searches } = await product.api('POST', '/verify', { ...input, at, bodyBase64 })
    expect(verdict).toBe('mismatch')
    expect(findings).toMatchObject([
      { area: 'body', proven: true },
      { area: 'time', proven: true },
    ])
    const { expected, matched } = searches[0].comparison
    expect(atob(expected.base64)).toBe(`${atob(matched.base64)}\n`)
  })

  it.each([
    ['provider', { provider: 'nobody' }],
    ['options.privateKey', { options: { privateKey: 'not a key' } }],
    ['bodyBase64', { bodyBase64: '{}' }],
  ])('refuses a bad %s by name', async (path, change) => {
    const { input } = await inputFor('upay')
    expect(await product.problem('POST', '/verify', { ...input, ...change })).toMatchObject({
      status: 400,
      errors: [{ path }],
    })
  })
})
