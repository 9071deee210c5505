import { describe, expect, it } from 'vitest'
import { providers } from '@/lib/signatures/providers/registry'
import { coverageOf } from '@/lib/signatures/scheme/coverage'
import { newSecret, senderFor } from '@/tests/support/senders'
import { eachDatabase, useProduct } from '@/tests/support/use-product'
import { signAs, type SenderId, type Signing } from '@/tests/unit/signatures/diagnosis/faulty-sender'

function outgoing(id: SenderId, faults: Partial<Signing> = {}) {
  const { sent, body, secret } = signAs(id, { time: String(Math.floor(Date.now() / 1000)), ...faults })
  return { headers: sent, body, secret }
}

eachDatabase((product) => {
  const findingsOf = async ({ id }: { id: string }) =>
    (await product.api('GET', `/deliveries/${id}/diagnosis`)).findings
  const fix = async ({ id }: { id: string }, code: string) =>
    (await product.api('POST', `/deliveries/${id}/fixes`, { code })).delivery

  const custom = {
    algorithm: 'hmac-sha256',
    signature: { header: 'X-Own', encoding: 'hex' },
    message: '{body}',
  }
  it.each<[string, SenderId, Partial<Signing>, (secret: string) => object, string?]>([
    ['key_damaged_here', 'github', {}, (secret) => ({ secret: `"${secret}"\n` })],
    ['key_prefix', 'stripe', {}, (secret) => ({ secret: secret.slice(6) })],
    ['provider_other', 'slack', {}, () => ({ provider: 'wipay' })],
    ['message_option', 'wipay', { parts: (s) => [s.time, '.', s.body] }, () => ({})],
    ['time_stale', 'slack', { time: String(Math.floor(Date.now() / 1000) - 1000) }, () => ({})],
    [
      'url_other',
      'square',
      { url: 'https://pay.example.org/in/square-1/a?b=1' },
      () => ({ slug: 'square-1' }),
      '/a?b=1',
    ],
    [
      'encoding_other',
      'shopify',
      { headers: (signature) => ({ 'X-Own': signature }) },
      () => ({ provider: 'custom', options: { scheme: custom } }),
    ],
    ['address_forbidden', 'github', {}, () => ({ allowedIps: ['192.0.2.1'] })],
  ])('fixes %s in one step', async (code, provider, faults, settingsFor, suffix) => {
    const { secret, headers, body } = outgoing(provider, faults)
    const endpoint = await product.createEndpoint({ provider, secret, ...settingsFor(secret) })
    const delivery = await product.deliver(
      endpoint,
      { headers: { ...headers, 'X-Forwarded-Host': 'pay.example.org' }, body },
      suffix,
    )
    const findings = await findingsOf(delivery)
    expect(findings).toMatchObject([{ code, action: expect.any(String) }])
    const fixed = await fix(delivery, code)
    expect(fixed).toMatchObject({ verdict: 'valid', firstVerdict: delivery.verdict })
    expect(JSON.stringify([findings, fixed]) + product.output).not.toContain(secret.slice(8))
    expect(await findingsOf(delivery)).toEqual([])
    expect((await product.problem('POST', `/deliveries/${delivery.id}/fixes`, { code })).code).toBe('no_fix')
  })

  it('repairs one secret and leaves the other active', async () => {
    const { secret, settings, event } = senderFor('uqpay')
    const endpoint = await product.createEndpoint({ ...settings, secret: `${secret} ` })
    const newer = newSecret()
    await product.api('POST', `/endpoints/${endpoint.id}/secrets`, { secret: newer })
    await fix(await product.deliver(endpoint, await event()), 'key_damaged_here')
    expect((await product.deliver(endpoint, await event({ secret: newer }))).verdict).toBe('valid')
    const { secrets } = await product.api('GET', `/endpoints/${endpoint.id}`)
    expect(secrets.map(({ status }: { status: string }) => status)).toEqual(['expiring', 'active', 'revoked'])
  })

  it('offers no change to a built-in scheme', async () => {
    const { secret, ...request } = outgoing('github', { hash: 'sha512' })
    const [finding] = await findingsOf(
      await product.deliver(await product.createEndpoint({ provider: 'github', secret }), request),
    )
    expect(finding.code).toBe('algorithm_other')
    expect(finding.action).toBeUndefined()
  })

  it('names a retired secret, and another endpoint’s', async () => {
    const { settings, event } = senderFor('wipay')
    const sandbox = await product.createEndpoint({ ...settings, name: 'Sandbox' })
    const live = await product.createEndpoint({ ...settings, secret: newSecret() })
    expect(await findingsOf(await product.deliver(live, await event()))).toMatchObject([
      { code: 'key_other_endpoint', summary: expect.stringContaining('“Sandbox”') },
    ])
    await product.api('POST', `/endpoints/${sandbox.id}/secrets`, { secret: newSecret(), graceSeconds: 0 })
    expect(await findingsOf(await product.deliver(sandbox, await event()))).toMatchObject([
      { code: 'key_retired' },
    ])
  })

  it('tells from other deliveries what became of the secret', async () => {
    const { settings, event } = senderFor('payporter')
    const endpoint = await product.createEndpoint(settings)
    const stranger = async () => product.deliver(endpoint, await event({ secret: newSecret() }))
    expect((await findingsOf(await stranger()))[0].notes).toContain(
      'No delivery to this endpoint has ever matched.',
    )
    await product.deliver(endpoint, await event())
    await stranger()
    const failed = await stranger()
    expect((await findingsOf(failed))[0]).toMatchObject({
      code: 'key_changed_there',
      notes: [expect.stringContaining('2 deliveries')],
    })
    await product.deliver(endpoint, await event())
    expect((await findingsOf(failed))[0].code).toBe('key_other_sender')
    await product.api('POST', `/endpoints/${endpoint.id}/secrets`, { secret: newSecret(), graceSeconds: 0 })
    expect((await findingsOf(await stranger()))[0].code).toBe('key_replaced_here')
  })

  it('tells a wrong clock from a copy', async () => {
    const { settings, event } = senderFor('uqpay')
    const endpoint = await product.createEndpoint({ ...settings, toleranceSeconds: 60 })
    const behind = () => event({ atMs: Date.now() - 1_234_000 })
    const first = await behind()
    await product.deliver(endpoint, first)
    expect((await findingsOf(await product.deliver(endpoint, first)))[0].code).toBe('time_replay')
    expect((await findingsOf(await product.deliver(endpoint, await behind())))[0].code).toBe('time_clock')
  })
})

describe('the broken sample', () => {
  const product = useProduct()
  // The search does not rebuild an RFC 9421 signature, a cipher's tag or a detached JWS.
  const unproven = {
    'http-message-signatures': { area: 'body', proven: false },
    'peach-payments': { area: 'key', proven: false },
    truelayer: { proven: false },
  }
  it.each(providers.filter(({ scheme }) => scheme))('of $name is explained', async ({ id, scheme }) => {
    const endpoint = await product.createEndpoint({ provider: id })
    const sample = await product.api('POST', `/endpoints/${endpoint.id}/samples`, { broken: true })
    const { findings } = await product.api('GET', `/deliveries/${sample.id}/diagnosis`)
    const signsBody = coverageOf(scheme!).body === 'whole'
    expect(findings[0]).toMatchObject(
      unproven[id] ?? (signsBody ? { area: 'body', proven: true } : { area: 'key', proven: false }),
    )
  })
})
