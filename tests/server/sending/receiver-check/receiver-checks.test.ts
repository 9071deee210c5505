import { describe, expect, test } from 'vitest'
import { receiverCheckView } from '@/lib/contract/receiver-check'
import { startApp } from '@/tests/support/app'
import { startExpress } from '@/tests/support/express-handler'
import { handlerFor } from '@/tests/support/handlers'
import { senderFor } from '@/tests/support/senders'
import { eachDatabase, useProduct } from '@/tests/support/use-product'

eachDatabase((product) => {
  const check = async (endpoint, url) =>
    receiverCheckView.parse(await product.api('POST', '/receiver-checks', { endpointId: endpoint.id, url }))

  test('an Express handler passes with express.raw(), and express.json() is the proven cause of its failure', async () => {
    const { secret, settings } = senderFor('payporter')
    const [endpoint, { correctUrl, parsingUrl }] = [
      await product.createEndpoint(settings),
      await startExpress(secret),
    ]
    expect(await check(endpoint, correctUrl)).toMatchObject({ ok: true, findings: [] })

    const report = await check(endpoint, parsingUrl)
    expect(report).toMatchObject({ ok: false, findings: [{ code: 'body_json', area: 'body', proven: true }] })
    expect(report.probes.find(({ id }) => id === 'indented')).toMatchObject({
      outcome: 'fail',
      status: 401,
      fix: expect.stringContaining('express.raw()'),
    })
    expect(JSON.stringify(report)).not.toContain(secret)
  })

  test('a public-key provider needs the endpoint’s test key pair', async () => {
    const endpoint = await product.createEndpoint({ provider: 'ubiqpay' })
    const silent = await startApp()
    const problem = await product.problem('POST', '/receiver-checks', {
      endpointId: endpoint.id,
      url: silent.url,
    })
    expect([problem.status, problem.code, silent.seen]).toEqual([409, 'cannot_sign', []])

    const { publicKey } = await product.api('POST', `/endpoints/${endpoint.id}/secrets`, {
      kind: 'testPrivateKey',
    })
    expect((await check(endpoint, (await startApp(handlerFor('ubiqpay', publicKey))).url)).ok).toBe(true)
  })

  test('an endpoint without a provider, or one that does not exist, is refused', async () => {
    const { url } = await startApp()
    const ids = [(await product.createEndpoint()).id, 'nothing']
    const problems = await Promise.all(
      ids.map((endpointId) => product.problem('POST', '/receiver-checks', { endpointId, url })),
    )
    expect(problems.map(({ code }) => code)).toEqual(['cannot_sign', 'not_found'])
  })
})

describe('where private targets are forbidden', () => {
  const product = useProduct({ HOOKPROOF_ALLOW_PRIVATE_TARGETS: 'false' })

  test('no probe goes to loopback', async () => {
    const [app, { id }] = [await startApp(), await product.createEndpoint(senderFor('wipay').settings)]
    const report = await product.api('POST', '/receiver-checks', { endpointId: id, url: app.url })
    expect([report.ok, app.seen]).toEqual([false, []])
    expect(report.findings[0].summary).toContain('HOOKPROOF_ALLOW_PRIVATE_TARGETS')
  })
})
