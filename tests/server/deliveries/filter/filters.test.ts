import { beforeAll, expect, test } from 'vitest'
import { indexed, listIds, type Seeded, seededRandom, seed } from '@/tests/support/seed'
import { eachDatabase } from '@/tests/support/use-product'

const START_MS = Date.parse('2025-03-01T00:00:00Z')
const SPREAD_MS = 4 * 86_400_000
const WORDS = ['ord', '17', '18', 'paid', 'shop', 'Grüße']

/** The rule in plain terms: each piece typed stands in the body, and neither end is in the middle of a word. */
const hasText = (body: string, q: string) =>
  q
    .split(' ')
    .every((piece) =>
      new RegExp(`(?<![\\p{L}\\d])${piece.replaceAll('.', '[.]')}(?![\\p{L}\\d])`, 'iu').test(body),
    )

type Filter = Record<string, string>

const passes = (row: Seeded, filter: Filter) =>
  Object.entries(filter).every(([name, value]) => {
    if (name === 'q') return hasText(row.body, value)
    if (name === 'from') return row.receivedAtMs >= Date.parse(value)
    if (name === 'to') return row.receivedAtMs < Date.parse(value)
    const own = { ...row, duplicate: row.duplicateOf !== null, test: row.isTest }[name]
    return value.split(',').includes(String(own))
  })

eachDatabase((product) => {
  const { next, pick } = seededRandom(7)
  const compound = () => pick(WORDS) + pick(['', '', ...[...'_.-'].map((joiner) => joiner + pick(WORDS))])
  const time = () => START_MS + Math.floor(next() * SPREAD_MS)
  let endpointIds: string[]
  let rows: Seeded[]

  const VALUES: Record<string, () => string> = {
    endpointId: () => pick(endpointIds),
    verdict: () => pick(['valid', 'mismatch,stale', 'stale', 'unsigned']),
    reason: () => pick(['signature_valid', 'other']),
    eventType: () => pick(['settled', 'a b', 'rare']),
    origin: () => pick(['live', 'sample,import']),
    duplicate: () => pick(['true', 'false']),
    test: () => pick(['true', 'false']),
    forwarding: () => pick(['delivered', 'exhausted', 'stopped,delivered']),
    from: () => new Date(time()).toISOString(),
    to: () => new Date(time()).toISOString(),
    q: () => pick([compound(), `${compound()} ${compound()}`, 'EVERY']),
  }

  async function expectModel(filter: Filter) {
    const wanted = rows
      .filter((row) => passes(row, filter))
      .map(({ id }) => id)
      .sort()
      .reverse()
    const query = new URLSearchParams(filter)
    const first = await product.api('GET', `/deliveries?${query}&limit=7`)
    const second = await product.api(
      'GET',
      `/deliveries?${query}&limit=7&cursor=${first.nextCursor ?? 'dlv_0'}`,
    )
    expect(
      [...first.data, ...second.data].map(({ id }) => id),
      `${query}`,
    ).toEqual(wanted.slice(0, 14))
    expect(await product.api('GET', `/deliveries/count?${query}`), `${query}`).toEqual({
      count: wanted.length,
    })
  }

  async function expectRandomFilters(count: number) {
    for (let done = 0; done < count; done++) {
      const chosen = Object.entries(VALUES).filter(([name]) => next() < (name === 'q' ? 0.5 : 0.2))
      await expectModel(Object.fromEntries(chosen.map(([name, value]) => [name, value()])))
    }
  }

  beforeAll(async () => {
    endpointIds = [(await product.createEndpoint()).id, (await product.createEndpoint()).id]
    // Enough for several blocks and for the tally. Most come in order of time, and some as an import would.
    const count = 11_000
    rows = await seed(
      product,
      Array.from({ length: count }, (_, at) => ({
        endpointId: pick(endpointIds),
        receivedAtMs: at > 5000 && at < 5600 ? time() : START_MS + Math.floor((at / count) * SPREAD_MS),
        verdict: pick(['valid', 'valid', 'valid', 'mismatch', 'stale'] as const),
        reason: pick(['signature_valid', 'other']),
        eventType: next() < 0.002 ? 'rare' : pick(['settled', 'a b', null]),
        origin: pick(['live', 'live', 'sample', 'import'] as const),
        duplicateOf: next() < 0.1 ? 'dlv_0' : null,
        isTest: next() < 0.1,
        forwarding: next() < 0.001 ? 'exhausted' : pick(['delivered', 'delivered', 'stopped', undefined]),
        body: `${at < 9000 ? 'every' : ''} ${compound()} ${compound()} ${compound()}`,
      })),
    )
    await indexed(product)
  }, 120_000)

  test('any combination of filters and text lists and counts what a plain scan would', () =>
    expectRandomFilters(60))

  test('pages join up without a gap or a repeat', async () => {
    for (const filter of [{ q: 'every ord_17' }, { verdict: 'stale', origin: 'import' }] as Filter[]) {
      const wanted = rows.filter((row) => passes(row, filter)).map(({ id }) => id)
      expect(await listIds(product, filter, 60)).toEqual(wanted.sort().reverse())
    }
  })

  test('a count stops where it is told to', async () => {
    for (const query of ['q=every', 'forwarding=delivered', 'verdict=valid'])
      expect(await product.api('GET', `/deliveries/count?${query}&atMost=25`)).toEqual({ count: 25 })
  })

  test('event types come most frequent first', async () => {
    const { data } = await product.api('GET', '/event-types')
    expect(data).toHaveLength(3)
    expect(data[2]).toEqual({
      eventType: 'rare',
      count: rows.filter((row) => row.eventType === 'rare').length,
    })
  })

  test.each([
    [{}],
    [{ filter: {} }],
    [{ filter: { verdikt: 'stale' } }],
    [{ filter: { verdict: 'stale', endpoint: 'x' } }],
    [{ filter: { endpointId: '' } }],
    [{ filter: { q: '  ' } }],
    [{ filter: { verdict: [] } }],
    [{ filters: { verdict: 'stale' } }],
    [{ ids: [] }],
    [{ all: false }],
    [{ all: true, filter: { verdict: 'stale' } }],
  ])('deleting by %j is refused', async (input) => {
    expect((await product.problem('POST', '/deliveries/deletions', input)).status).toBe(400)
  })

  test('deleting takes exactly what was chosen, and lists, counts and search stay right', async () => {
    expect(await product.api('POST', '/deliveries/deletions', { filter: { q: '***' } })).toEqual({
      deleted: 0,
    })
    for (const filter of [{ q: 'ord_17' }, { verdict: 'stale', origin: 'sample' }] as Filter[]) {
      const left = rows.filter((row) => !passes(row, filter))
      expect(await product.api('POST', '/deliveries/deletions', { filter })).toEqual({
        deleted: rows.length - left.length,
      })
      rows = left
    }
    const ids = rows.splice(-300).map(({ id }) => id)
    expect(await product.api('POST', '/deliveries/deletions', { ids: [...ids, 'dlv_gone'] })).toEqual({
      deleted: 300,
    })
    await expectModel({})
    await expectModel({ q: 'ord_17' })
    await expectRandomFilters(20)
  })

  test('a deleted endpoint’s deliveries leave at once, and "all" takes the rest', async () => {
    await product.api('DELETE', `/endpoints/${endpointIds[0]}`)
    rows = rows.filter(({ endpointId }) => endpointId !== endpointIds[0])
    await expectModel({})
    await expectModel({ q: 'paid' })
    expect(await product.api('POST', '/deliveries/deletions', { all: true })).toEqual({
      deleted: rows.length,
    })
    expect((await product.api('GET', '/event-types')).data).toEqual([])
  })
})
