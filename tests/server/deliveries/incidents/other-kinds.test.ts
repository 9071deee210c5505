import { expect, test } from 'vitest'
import { startApp } from '@/tests/support/app'
import { restartLater, watchedEndpoint } from '@/tests/support/incidents'
import { eachDatabase } from '@/tests/support/use-product'
import { eventually } from '@/tests/support/wait'

const MINUTE_MS = 60_000

eachDatabase(
  (product) => {
    const markHandled = ({ id }) => product.api('POST', `/incidents/${id}/resolution`, {})

    test('forwards that gave up are one incident, which counts anew after it is handled', async () => {
      let status = 500
      const app = await startApp(() => ({ status }))
      const shop = await watchedEndpoint(product, { forward: { url: app.url, retrySeconds: [] } })
      await shop.deliverMany(2)
      const [first] = await shop.counts(2)
      expect(first).toMatchObject({
        kind: 'forwarding',
        title: '2 events did not reach your app',
        lastFailure: expect.stringContaining('500'),
        action: { type: 'retry_forwards' },
      })
      await markHandled(first)

      const { id: deliveryId } = await shop.deliver()
      const [second] = await shop.counts(1)
      expect(second.deliveryId).toBe(deliveryId)
      status = 200
      await product.api('POST', `/deliveries/${deliveryId}/forwarding/retries`)
      await shop.finds('resolved', ({ id, resolution }) => id === second.id && resolution === 'fixed')
      expect(await shop.list('open')).toEqual([])
    })

    test('silence is not broken by a sample or a failure, and ends with a valid delivery', async () => {
      const shop = await watchedEndpoint(product, { expectEverySeconds: 1 })
      const silence = await shop.finds('open')
      expect(silence).toMatchObject({ kind: 'silence', title: 'No valid delivery for more than 1 s' })
      await product.api('POST', `${shop.path}/samples`, {})
      await shop.deliverReformatted()
      expect((await shop.counts(1)).map(({ id }) => id)).toContain(silence.id)
      await shop.deliver()
      await shop.finds('resolved', ({ id }) => id === silence.id)
    })

    test('an old secret that is still in use is reported until the new one takes over', async () => {
      const shop = await watchedEndpoint(product)
      await product.api('POST', `${shop.path}/secrets`, { secret: 'new', graceSeconds: 3600 })
      await shop.deliver()
      expect(await shop.finds('open')).toMatchObject({
        title: 'A secret that is still in use is about to expire',
      })
      await shop.deliver({ secret: 'new' })
      await shop.finds('resolved')
    })

    test('a last secret in its grace period is reported, and its action keeps it', async () => {
      const shop = await watchedEndpoint(product)
      const typo = await product.api('POST', `${shop.path}/secrets`, { secret: 'a typo' })
      await product.api('DELETE', `${shop.path}/secrets/${typo.id}`)
      const { kind, title, action } = await shop.finds('open')
      expect([kind, title]).toEqual(['secret_expiring', 'The last secret is about to expire'])
      await product.api('PATCH', `${shop.path}/secrets/${action.secretId}`, { expiresAt: null })
      await shop.finds('resolved')
    })

    test('with time, failing retries open an incident and stopped causes end, across a restart', async () => {
      const app = await startApp(() => ({ status: 503 }))
      const retrying = await watchedEndpoint(product, { forward: { url: app.url, retrySeconds: [86_400] } })
      const { id } = await retrying.deliver()
      await eventually(async () => (await product.api('GET', `/deliveries/${id}/forwarding`)).attempts === 1)

      const [recovered, unrecovered, refusing] = await Promise.all(
        [1, 2, 3].map(() => watchedEndpoint(product)),
      )
      for (const shop of [recovered, unrecovered]) await shop.deliverReformatted()
      await recovered.deliver()
      const refuse = () => product.send(refusing.endpoint, { body: 'x'.repeat(5000) })
      await Promise.all([refuse(), refuse()])
      expect(await refusing.counts(2)).toMatchObject([
        { title: '2 requests were turned away: the body was too large' },
      ])
      const [kept] = await unrecovered.counts(1)
      await recovered.counts(1)
      expect(await retrying.list('open')).toEqual([])

      await restartLater(product, 31 * MINUTE_MS)
      expect(await retrying.finds('open')).toMatchObject({ kind: 'forwarding', count: 1 })
      expect(await recovered.finds('resolved')).toMatchObject({ resolution: 'stopped' })
      expect(await refusing.finds('resolved')).toMatchObject({ resolution: 'stopped', count: 2 })
      await refuse()
      await refusing.counts(1)
      expect(await unrecovered.list('open')).toMatchObject([{ id: kept.id }])
      expect(product.output).not.toContain('"level":"error"')
    })

    test('old incidents are deleted unless a delivery links to them, and what they counted stays counted', async () => {
      const [linked, unlinked, refusing] = await Promise.all([1, 2, 3].map(() => watchedEndpoint(product)))
      const refuse = () => product.send(refusing.endpoint, { body: 'x'.repeat(5000) })
      await linked.deliverReformatted()
      const failed = await unlinked.deliverReformatted()
      await refuse()
      for (const shop of [linked, unlinked, refusing]) await markHandled((await shop.counts(1))[0])
      await product.api('DELETE', `/deliveries/${failed.id}`)
      await refuse()
      const last = await markHandled((await refusing.counts(1))[0])
      // By the time that this one opens, the ends of the others have been announced.
      await (await watchedEndpoint(product, { expectEverySeconds: 1 })).finds('open')

      await restartLater(product, 91 * 24 * 60 * MINUTE_MS)
      await eventually(async () => (await unlinked.list('resolved')).length === 0)
      expect(await linked.list('resolved')).toHaveLength(1)
      expect(await refusing.list('resolved')).toEqual([last])
      await refuse()
      await refusing.finds('open', ({ count }) => count === 1)
      expect(await refusing.list('resolved')).toEqual([last])
    })
  },
  { HOOKPROOF_MAX_BODY_BYTES: '4096' },
)
