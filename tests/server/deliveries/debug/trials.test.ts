import { createHmac } from 'node:crypto'
import { expect, test } from 'vitest'
import { watchedEndpoint } from '@/tests/support/incidents'
import { rsaPair, senderFor } from '@/tests/support/senders'
import { eachDatabase } from '@/tests/support/use-product'

eachDatabase((product) => {
  const counts = (tried: number, fixed: number, valid: number, broken: number) => ({
    failed: { tried, fixed },
    valid: { tried: valid, broken },
  })

  test('a trial counts live deliveries, refuses what saving would, and changes nothing', async () => {
    const shop = await watchedEndpoint(product)
    const { path } = shop
    await shop.deliverMany(2)
    await shop.deliverMany(3, { secret: 'rolled' })
    await shop.deliverMany(1, { atMs: Date.now() - 600_000 })
    await product.send(shop.endpoint, { method: 'GET' })
    await product.api('POST', `${path}/samples`, { broken: true })
    const before = await product.api('GET', path)

    const trial = (input: object) => product.api('POST', `${path}/trials`, input)
    expect(await trial({ secret: 'rolled' })).toEqual(counts(4, 3, 2, 2))
    expect(await trial({ secret: shop.secret })).toEqual(counts(4, 0, 2, 0))
    expect(await trial({ settings: { toleranceSeconds: 900 } })).toEqual(counts(4, 1, 2, 0))
    expect(await trial({ settings: { allowedIps: ['192.0.2.1'] } })).toEqual(counts(4, 0, 2, 2))
    const refusal = await product.problem('POST', `${path}/trials`, { settings: { provider: 'nobody' } })
    expect(refusal.errors[0].path).toBe('provider')
    expect(await product.api('GET', path)).toEqual(before)
  })

  test('a first secret and private key can be tried on what came unchecked', async () => {
    const { secret, event } = senderFor('upay')
    const endpoint = await product.createEndpoint({ provider: 'upay' })
    await product.send(endpoint, await event())
    const settings = { options: { privateKey: rsaPair().privatePem } }
    expect(await product.api('POST', `/endpoints/${endpoint.id}/trials`, { secret, settings })).toEqual(
      counts(1, 1, 0, 0),
    )
  })

  test('what a retired secret verified does not count as broken', async () => {
    const shop = await watchedEndpoint(product)
    await shop.deliver()
    await product.api('POST', `${shop.path}/secrets`, { secret: 'new', graceSeconds: 0 })
    expect(await product.api('POST', `${shop.path}/trials`, {})).toEqual(counts(0, 0, 1, 0))
  })

  test('a fix that would break valid deliveries is demoted, and can be undone', async () => {
    const shop = await watchedEndpoint(product)
    await shop.deliverMany(4)
    const { body, headers } = await shop.event()
    const hmac = createHmac('sha256', shop.secret).update(`${headers['X-WiPay-Webhook-Timestamp']}.${body}`)
    headers['X-WiPay-Webhook-Signature'] = `sha256=${hmac.digest('hex')}`
    const { id } = await product.deliver(shop.endpoint, { body, headers })
    const [finding] = (await product.api('GET', `/deliveries/${id}/diagnosis`)).findings
    expect(finding).toMatchObject({ code: 'message_option', isDemoted: true, trial: counts(1, 1, 4, 4) })
    expect(await shop.finds('open')).toMatchObject({
      action: { type: 'view_delivery' },
      advice: expect.stringContaining('would break its valid deliveries'),
    })

    const fix = (dryRun: boolean) =>
      product.api('POST', `/deliveries/${id}/fixes`, { code: finding.code, dryRun })
    expect(await fix(true)).toMatchObject({
      ...counts(1, 1, 4, 4),
      delivery: { verdict: 'mismatch' },
      undoId: null,
    })
    expect((await product.api('GET', '/audit')).data.map(({ action }) => action)).not.toContain(
      'delivery.fixed',
    )
    const { undoId } = await fix(false)
    expect((await shop.deliver()).verdict).toBe('mismatch')
    await product.api('POST', `${shop.path}/undos`, { id: undoId })
    expect((await shop.deliver()).verdict).toBe('valid')
  })

  test('undoing a repaired secret brings the old one back', async () => {
    const shop = await watchedEndpoint(product, { secret: 'the secret\n' })
    const { id } = await shop.deliver({ secret: 'the secret' })
    const [finding] = (await product.api('GET', `/deliveries/${id}/diagnosis`)).findings
    expect(finding).toMatchObject({ action: 'Repair the secret', isDemoted: false })
    const { undoId } = await product.api('POST', `/deliveries/${id}/fixes`, { code: finding.code })
    const { secrets } = await product.api('POST', `${shop.path}/undos`, { id: undoId })
    expect(secrets).toMatchObject([{ status: 'revoked' }, shop.endpoint.secrets[0]])
  })
})
