import { afterAll, beforeAll, expect, test } from 'vitest'
import { connectedTo } from '@/tests/support/cli'
import { eachDatabase } from '@/tests/support/use-product'
import { eventually } from '@/tests/support/wait'
import { APP_SECRET, codesOf, startWatched, webhook, type WatchedApp } from '@/tests/support/watched-app'

const OTHER_SECRET = 'whsec_theEndpointHoldsThisOne42'

eachDatabase((product) => {
  let app: WatchedApp
  let viewer: string
  beforeAll(async () => {
    const tokenFor = async (role) => (await product.api('POST', '/tokens', { name: role, role })).token
    viewer = await tokenFor('viewer')
    const env = { ...connectedTo(product), HOOKPROOF_TOKEN: await tokenFor('operator') }
    app = await startWatched(['node', 'tests/fixtures/apps/express.mjs'], { env })
  })
  afterAll(() => app.stop())

  const attemptsOf = async (id: string, token = viewer) =>
    JSON.parse((await product.call('GET', `/deliveries/${id}/attempts`, undefined, token)).text).data

  async function deliver(secret: string, signedWith = secret, settings = {}) {
    const endpoint = await product.createEndpoint({ provider: 'stripe', secret, ...settings })
    return { endpoint, ...(await product.deliver(endpoint, webhook('stripe', { secret: signedWith }))) }
  }

  async function replay(id: string, target: string, signing = 'original') {
    await product.api('POST', `/deliveries/${id}/replays`, { url: app.url + target, signing })
    return app.lineFor(target)
  }

  test('a finding shows on its own attempt, and on the delivery until a later attempt works', async () => {
    const { id } = await deliver(APP_SECRET)
    await replay(id, '/stripe/again?case=first')
    for (const token of [viewer, product.token]) {
      const [{ appCheck }] = await attemptsOf(id, token)
      expect(codesOf(appCheck)).toEqual(['body_json'])
      expect(atob(appCheck.comparison.matched.base64)).toContain('"amount":2500,')
    }
    expect(codesOf(await product.api('GET', `/deliveries/${id}/diagnosis`))).toEqual(['body_json'])

    await replay(id, '/stripe/raw?case=second')
    expect((await attemptsOf(id)).map(({ appCheck }) => appCheck.matched)).toEqual([true, false])
    expect((await product.api('GET', `/deliveries/${id}/diagnosis`)).findings).toEqual([])
  })

  test('another secret is suspected alone, and proven beside the server', async () => {
    const direct = await app.send('/stripe/raw?case=direct', webhook('stripe', { secret: OTHER_SECRET }))
    expect(codesOf(direct)).toEqual(['key_wrong?'])

    const { id } = await deliver(OTHER_SECRET)
    expect(codesOf(await replay(id, '/stripe/raw?case=other'))).toEqual(['app_key_other'])
    expect(codesOf(await replay(id, '/stripe/again?case=both', 'fresh'))).toEqual([
      'body_json',
      'app_key_other',
    ])
    const attempts = await attemptsOf(id)
    expect(attempts.map(({ appCheck }) => codesOf(appCheck))).toEqual([
      ['body_json', 'app_key_other'],
      ['app_key_other'],
    ])
    expect(JSON.stringify(attempts.map(({ appCheck }) => appCheck))).not.toMatch(/whsec_\w{8}|[\da-f]{64}/)
  })

  test('nothing is proven by a delivery that the endpoint’s secret does not fit either', async () => {
    const { id } = await deliver(OTHER_SECRET, 'whsec_aThirdSecretAltogether')
    expect(codesOf(await replay(id, '/stripe/raw?case=third'))).toEqual(['key_wrong?'])
  })

  test('a forward gets its finding too', async () => {
    const { id } = await deliver(OTHER_SECRET, OTHER_SECRET, { forward: { url: `${app.url}/stripe/raw` } })
    const appCheck = await eventually(async () => (await attemptsOf(id)).at(-1)?.appCheck)
    expect(codesOf(appCheck)).toEqual(['app_key_other'])
  })

  test('a viewer cannot ask for a proof', async () => {
    const { id } = await deliver(APP_SECRET)
    expect((await product.call('POST', `/deliveries/${id}/app-checks`, {}, viewer)).status).toBe(403)
  })
})
