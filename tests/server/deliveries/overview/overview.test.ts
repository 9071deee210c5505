import { expect, test } from 'vitest'
import type { OverviewView } from '@/lib/contract/overview'
import { inDatabase, seed, type Seed } from '@/tests/support/seed'
import { senderFor } from '@/tests/support/senders'
import { eachDatabase } from '@/tests/support/use-product'
import { eventually } from '@/tests/support/wait'

const at = (time: string) => Date.parse(`2025-06-10T${time}Z`)
const times = (count: number, one: Seed) => Array.from({ length: count }, () => one)

eachDatabase((product) => {
  const overview = (query: Record<string, string>): Promise<OverviewView> =>
    product.api('GET', `/overview?${new URLSearchParams(query)}`)
  const tallied = (id: string) =>
    eventually(
      async () =>
        (await inDatabase(product, (sql) => sql.all('SELECT 1 FROM "TallyShare" WHERE "id" = ?', [id])))
          .length > 0,
    )

  test('says when things started to fail, and why, without samples and tests', async () => {
    const [{ id: endpointId }, other] = [await product.createEndpoint(), await product.createEndpoint()]
    const failure = {
      endpointId,
      verdict: 'mismatch',
      reason: 'signature_mismatch',
      eventType: 'refund',
    } as const
    const rows = await seed(product, [
      { endpointId, receivedAtMs: at('08:10:00'), verdict: 'stale', reason: 'timestamp_stale' },
      ...times(250, { endpointId, receivedAtMs: at('09:59:59.999'), eventType: 'paid' }),
      { endpointId, receivedAtMs: at('10:00:00'), eventType: 'paid', duplicateOf: 'dlv_0' },
      ...times(3, { ...failure, receivedAtMs: at('14:20:00') }),
      { endpointId, receivedAtMs: at('15:00:00'), origin: 'sample' },
      { endpointId, receivedAtMs: at('15:00:00'), isTest: true },
      { endpointId: other.id, receivedAtMs: at('16:00:00') },
    ])
    await tallied(rows[0]!.id)
    // This one stays past the tally's mark.
    const [last] = await seed(product, [{ ...failure, receivedAtMs: at('14:30:00') }])

    const day = { from: '2025-06-10', to: '2025-06-11' }
    const seen = await overview({ ...day, endpointId })
    expect(seen.buckets).toHaveLength(24)
    expect(
      seen.buckets.flatMap(({ from, verdicts }) =>
        Object.keys(verdicts).length > 0 ? [[from.slice(11, 16), verdicts]] : [],
      ),
    ).toEqual([
      ['08:00', { stale: 1 }],
      ['09:00', { valid: 250 }],
      ['10:00', { valid: 1 }],
      ['14:00', { mismatch: 4 }],
    ])
    expect(seen).toMatchObject({
      verdicts: { valid: 251, stale: 1, mismatch: 4 },
      duplicates: 1,
      firstFailure: { id: rows[0]!.id },
      reasons: [
        { reason: 'signature_mismatch', count: 4, text: expect.stringMatching(/No active secret/) },
        { verdict: 'stale', count: 1 },
      ],
      eventTypes: [
        { eventType: 'paid', count: 251 },
        { eventType: 'refund', count: 4 },
      ],
      endpoints: [
        { lastDelivery: { id: last!.id }, failingSince: { receivedAt: '2025-06-10T14:20:00.000Z' } },
      ],
    })
    expect((await overview({ ...day, includeTests: 'true' })).verdicts.valid).toBe(254)
    expect((await overview({ period: 'all' })).verdicts).toEqual({ valid: 252, stale: 1, mismatch: 4 })
    expect((await overview({ from: '2025-06-10T09:59:30Z', to: '2025-06-10T10:00:00Z' })).verdicts).toEqual({
      valid: 250,
    })
    expect((await overview({})).verdicts).toEqual({})
  })

  test('stays right when counted deliveries are verified again and deleted', async () => {
    const { settings, event } = senderFor('wipay')
    const [endpoint, other] = [
      await product.createEndpoint({ ...settings, secret: 'another' }),
      await product.createEndpoint(),
    ]
    const { id } = await product.deliver(endpoint, await event({ id: 'evt_1' }))
    await product.deliver(endpoint, await event({ id: 'evt_1' }))
    await tallied((await seed(product, times(250, { endpointId: other.id })))[0]!.id)
    async function expectCounts(verdicts: object, duplicates: number) {
      for (const period of ['1h', '24h', '30d']) {
        const seen = await overview({ endpointId: endpoint.id, period })
        expect([seen.verdicts, seen.duplicates]).toEqual([verdicts, duplicates])
      }
    }
    await expectCounts({ mismatch: 2 }, 0)
    await product.api('POST', `/endpoints/${endpoint.id}/secrets`, { secret: settings.secret })
    await product.api('POST', `/endpoints/${endpoint.id}/verifications`)
    await expectCounts({ valid: 2 }, 1)
    await product.api('DELETE', `/deliveries/${id}`)
    await expectCounts({ valid: 1 }, 1)
  })

  test('refuses an unknown endpoint and a time that runs backwards', async () => {
    expect((await product.problem('GET', '/overview?endpointId=none')).status).toBe(404)
    expect((await product.problem('GET', '/overview?from=2025-02-01&to=2025-01-01')).status).toBe(400)
  })
})
